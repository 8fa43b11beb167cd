import type { Plan } from '../shared/plan.ts';
import type { Chapter } from './chapters.ts';
import { CONFIG_FILE } from './config.ts';
import type { Exercise } from './exercises.ts';
import { configFileOf } from './layout.ts';
import type { ReadContext } from './page/context.ts';
import { WEEKDAYS } from './plan-schema.ts';
import { didYouMean, error, startOf, type Location } from './problem.ts';
import { readTextFile } from './text-file.ts';
import { parseYaml, type YamlPath } from './yaml.ts';

export function readPlan(
  chapters: Chapter[],
  exercises: Exercise[],
  { root, config: { plan }, problems }: ReadContext,
): Plan | undefined {
  if (!plan) return undefined;
  const unit = plan.weeks ? 'week' : 'day';
  const written = plan.weeks ?? plan.days ?? [];

  /** The index of the period that names each id. */
  function place(noun: 'chapter' | 'exercise', known: string[]): Map<string, number> {
    const places = new Map<string, number>();
    for (const [index, period] of written.entries()) {
      for (const [position, id] of (period[`${noun}s`] ?? []).entries()) {
        const at = (): Location => locateInConfig(root, ['plan', `${unit}s`, index, `${noun}s`, position]);
        const earlier = places.get(id);
        if (!known.includes(id)) {
          problems.push(error(`plan-unknown-${noun}`, at(), `No ${noun} has the id \`${id}\`.`, suggest(id, known)));
        } else if (earlier !== undefined) {
          const message = `The ${noun} \`${id}\` is already due in ${unit} ${earlier + 1}.`;
          problems.push(error('plan-repeat', at(), message, 'Keep it only where it should be finished.'));
        } else places.set(id, index);
      }
    }
    return places;
  }

  const chapterPlaces = place('chapter', idsOf(chapters));
  const exercisePlaces = place('exercise', idsOf(exercises));
  for (const { id, chapter } of exercises) {
    const index = chapterPlaces.get(chapter.id);
    if (index !== undefined && !written[index]?.exercises && !exercisePlaces.has(id)) exercisePlaces.set(id, index);
  }
  const idsAt = (places: Map<string, number>, index: number): string[] =>
    [...places.keys()].filter((id) => places.get(id) === index);
  return {
    unit,
    daysOff: (plan.daysOff ?? []).map((name) => WEEKDAYS.indexOf(name)),
    periods: written.map(({ title }, index) => ({
      title,
      chapters: idsAt(chapterPlaces, index),
      exercises: idsAt(exercisePlaces, index),
    })),
  };
}

function idsOf(pages: { id: string }[]): string[] {
  return pages.map(({ id }) => id);
}

/** Besides a slip of the hand, an author may write a file's name, or leave an exercise's chapter out. */
function suggest(typed: string, known: string[]): string {
  const bare = typed.replace(/^(chapters|exercises)\/|\.mdx?$/g, '').replace(/(^|\/)\d+[-_.]/g, '$1');
  const whole = known.find((id) => id === bare) ?? known.find((id) => id.endsWith(`/${bare}`));
  const example = known[0] ? `An id is a path without numbers or an ending, such as \`${known[0]}\`.` : 'Remove it.';
  return didYouMean(whole ?? bare, known) ?? example;
}

function locateInConfig(root: string, path: YamlPath): Location {
  const start = startOf(configFileOf(root) ?? CONFIG_FILE);
  return parseYaml(readTextFile(root, start.file, []) ?? '', start, [])?.locate(path) ?? start;
}
