import { z } from 'astro/zod';
import type { Element } from 'hast';
import { h } from 'hastscript';
import type { List } from 'mdast';
import { locate, error, startOf, type Problem } from '../../book/problem.ts';
import type { RenderNodes } from '../../render/markdown.ts';
import { browserModule } from '../../shared/module-url.ts';
import { seededRandom, shuffled } from '../../shared/shuffle.ts';
import type { Strings } from '../../shared/strings/index.ts';
import { HIDDEN_UNTIL_SOLVED, hideVerdicts } from '../hide-verdicts.ts';
import type { Kind } from '../kind.ts';
import type { ChoiceKey } from './grading.ts';
import { readOption, type Option } from './options.ts';
import { CHOICE_STRINGS, CHOICE_BROWSER_STRINGS } from './strings.ts';

const settings = { shuffle: z.boolean().default(true) };

/** An option that refers to the others, such as "None of the above", is not shuffled and comes last. */
const STAYS_LAST = /^(none|all|both|neither) of (the (above|others?)|these|them|those)\b|^(neither|both)\.?$/i;

export const choice: Kind<typeof settings, ChoiceKey> = {
  name: 'kindChoice',
  strings: CHOICE_STRINGS,
  browserStrings: CHOICE_BROWSER_STRINGS,
  widget: browserModule<typeof import('./widget.ts')>('widget', import.meta.url),
  grading: browserModule<typeof import('./grading.ts')>('grading', import.meta.url),
  settings,
  read({ exercise, settings: { shuffle }, problems }) {
    const list = exercise.question.findLast(
      (node): node is List => node.type === 'list' && node.children.some(({ checked }) => typeof checked === 'boolean'),
    );
    if (!list) {
      const hint = 'Write them as a task list: `- [x]` for each right one and `- [ ]` for each wrong one.';
      problems.push(error('exercise-options', startOf(exercise.file), 'This `choice` exercise has no options.', hint));
      return undefined;
    }
    const written = list.children.map(readOption);
    problems.push(...checkOptions(exercise.file, list, written));

    const movable = shuffle ? written.filter(({ text }) => !STAYS_LAST.test(text)) : [];
    const options = [...shuffled(movable, seededRandom(exercise.id)), ...written.filter((it) => !movable.includes(it))];
    const right = options.filter(({ isRight }) => isRight);
    const key: ChoiceKey = { right: right.map(({ text }) => text) };
    const type = right.length > 1 ? 'checkbox' : 'radio';

    return {
      nodes: [list],
      probes: [],
      judge: () => [],
      markup: async ({ book: { config } }) => ({
        key,
        control: (render) =>
          h('fieldset.options', [
            h('legend', { dataPagefindIgnore: '' }, config.strings[type === 'radio' ? 'pickOne' : 'pickAll']),
            options.map((option) => optionMarkup(option, type, movable.includes(option), render, config.strings)),
          ]),
        solution: (render) =>
          h(
            'ul.right-options',
            right.map(({ label }) => h('li', render(label))),
          ),
      }),
    };
  },
};

function checkOptions(file: string, list: List, options: Option[]): Problem[] {
  const problems: Problem[] = [];
  const report = (node: List | Option['item'], message: string, hint: string): void =>
    void problems.push(error('exercise-options', locate(file, node), message, hint));

  if (!options.some(({ isRight }) => isRight)) report(list, 'No option is right.', 'Mark one with `- [x]`.');
  if (options.every(({ isRight }) => isRight)) report(list, 'No option is wrong.', 'Add one with `- [ ]`.');
  for (const [index, { item, why, text }] of options.entries()) {
    if (typeof item.checked !== 'boolean') report(item, 'This option has no box.', 'Start it with `- [x]` or `- [ ]`.');
    if (why.length === 0)
      report(item, 'This option is not explained.', 'Say why it is right or wrong under it, indented.');
    if (options.findIndex((other) => other.text === text) < index)
      report(item, 'This option is repeated.', 'Reword one.');
  }
  return problems;
}

function optionMarkup(
  option: Option,
  type: string,
  isMovable: boolean,
  render: RenderNodes,
  strings: Strings,
): Element {
  const { isRight, label, fences, why, text } = option;
  return h('div.option', { dataMovable: isMovable ? '' : undefined }, [
    h('label', [h('input', { type, name: 'option', value: text }), h('span', render(label))]),
    hideVerdicts(render(fences)),
    h('div.why', { ...HIDDEN_UNTIL_SOLVED, dataRight: String(isRight) }, [
      h('strong', isRight ? `✓ ${strings.optionRight}` : `✗ ${strings.optionWrong}`),
      ' ',
      render(why),
    ]),
  ]);
}
