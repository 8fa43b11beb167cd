import { z } from 'astro/zod';
import type { Element } from 'hast';
import { h } from 'hastscript';
import { programOf, type Listing, type ProgramLine } from '../../book/listings/listing.ts';
import { error } from '../../book/problem.ts';
import { dependenciesUsedBy, type Dependencies } from '../../languages/rust/cargo/used-dependencies.ts';
import type { RenderContext } from '../../render/context.ts';
import { codeBlock } from '../../render/listing.ts';
import type { Kind, ParsedExercise, ExerciseMarkup } from '../kind.ts';
import { disagreement, interpreterAgrees, judgeTrial, planTrial } from './answers.ts';
import { ownCode, ownLines, readFences, type CodeFences } from './fences.ts';
import { preludeOf } from './given-code.ts';
import type { CodeKey, CodeTask } from './key.ts';

const settings = {
  /** False keeps the exercise from the browser's interpreter. */
  interpreter: z.boolean().default(true),
};

export interface CodePuzzle extends ParsedExercise {
  task: CodeTask;
  solution: string;
  dependencies: Dependencies;
}

export function isCodePuzzle(parsed: ParsedExercise): parsed is CodePuzzle {
  return 'task' in parsed;
}

export const code: Kind<typeof settings> = {
  settings,
  read({ book, exercise, settings: { interpreter }, locate, problems }): CodePuzzle | undefined {
    const fences = readFences(exercise, locate(['kind']), problems);
    if (!fences) return undefined;
    const { starter, solution, tests, wrong } = fences;
    const prelude = preludeOf(book, exercise);
    const task: CodeTask = {
      starter: ownCode(starter),
      prelude: programOf({ lines: prelude }),
      tests: ownCode(tests),
      edition: starter.edition ?? book.config.rust.edition,
    };
    const dependencies = dependenciesUsedBy(book.root, task.prelude + task.starter + ownCode(solution) + task.tests);
    const local = Object.entries(dependencies).find(([, entry]) => typeof entry === 'object' && 'path' in entry);
    if (local) {
      const message = `A code exercise cannot use the path dependency \`${local[0]}\`: learners do not have it.`;
      problems.push(error('exercise-dependency', starter.at, message, 'Give the learner its items with `continues`.'));
      return undefined;
    }
    const trials = [solution, starter, ...wrong].map((fence) => planTrial(book, fence, task, interpreter));
    return {
      task,
      solution: ownCode(solution),
      dependencies,
      nodes: fences.nodes,
      probes: trials.flatMap((trial) => [trial.rustc, trial.interpreter ?? []].flat()),
      judge(verdicts) {
        const faults = trials.flatMap((trial) => judgeTrial(trial, verdicts) ?? []);
        // One cause, such as a newer feature in the tests, usually shows in every answer.
        return faults.length > 0 ? faults : trials.flatMap((trial) => disagreement(trial, verdicts) ?? []).slice(0, 1);
      },
      async markup(context) {
        const key: CodeKey = { ...task, interpreter: trials.every((it) => interpreterAgrees(it, context.verdicts)) };
        return { ...(await markup(fences, prelude, context)), key };
      },
    };
  },
};

async function markup(fences: CodeFences, prelude: ProgramLine[], { book }: RenderContext): Promise<ExerciseMarkup> {
  const { strings } = book.config;
  const box = async (listing: Listing, lines = ownLines(listing)): Promise<Element> =>
    h('div.code-box', await codeBlock({ ...listing, lines }));
  const folded = (name: string, content: Element): Element => h('details', [h('summary', name), content]);

  const given = await box({ ...fences.starter, highlightMeta: '', highlightedLines: [] }, prelude);
  const control = h('div.code-exercise', [
    prelude.length > 0 ? folded(strings.givenCode, given) : undefined,
    h('div', { dataStarter: '' }, await box(fences.starter)),
    folded(strings.tests, await box(fences.tests)),
  ]);
  const solution = await box(fences.solution);
  return { control: () => control, solution: () => solution };
}
