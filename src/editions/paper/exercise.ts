// Turns an exercise's controls into what works with a pencil. It goes by the markup, so a new kind that reuses these
// controls needs nothing here.
import type { Element, ElementContent } from 'hast';
import { select, selectAll } from 'hast-util-select';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { format } from '../../shared/format.ts';
import type { Strings } from '../../shared/strings/index.ts';
import { removeAll, replaceAll } from './trees.ts';

export interface PaperExercise {
  question: ElementContent[];
  hints: ElementContent[][];
  answer: ElementContent[];
}

const letter = (index: number): string => String.fromCharCode(65 + index);

export function onPaper(exercise: Element, strings: Strings): PaperExercise {
  removeAll(exercise, '.actions, .movers, .order > .sr-only');
  const form = select('form', exercise) ?? h('form');
  const contentOf = (details?: Element): ElementContent[] =>
    details?.children.filter((child) => child.type !== 'element' || child.tagName !== 'summary') ?? [];
  const solution = h('div', contentOf(select('details.solution', exercise)));
  removeAll(solution, '.right-options');

  const key = [...letterOptions(form), ...letterBlocks(form, exercise, strings)];
  // What the question's listings did is part of the answer.
  const verdicts = selectAll('pb-listing', form).flatMap(concealedPartsOf);
  removeAll(form, '[data-afterwards]');
  numberGaps(form, strings);
  replaceAll(form, 'label.field', (field) => [
    h('p.write-in', { dataLines: select('textarea', field) ? 3 : 1 }, toString(field)),
  ]);

  return {
    question: [...form.children, ...selectAll('pb-exercise > .footnotes', exercise)],
    hints: selectAll('details.hint', exercise).map(contentOf),
    answer: [...key, ...verdicts, ...solution.children],
  };
}

function concealedPartsOf(listing: Element): Element[] {
  const parts = selectAll('[data-afterwards]', listing).map((part) =>
    h(part.tagName, { ...part.properties, hidden: false }, part.children),
  );
  const inBar = (part: Element): Element => (part.tagName === 'p' ? h('div.listing-bar', part) : part);
  return parts.length > 0 ? [h('div.code-box', parts.map(inBar))] : [];
}

/** Letters the options, and returns each one's why under its letter. */
function letterOptions(form: Element): Element[] {
  const whys: Element[] = [];
  replaceAll(form, 'fieldset.options', (fieldset) => {
    const options = selectAll('.option', fieldset).map((option, index) => {
      const why = select('.why', option);
      const fences = selectAll('figure', option);
      const verdicts = fences.flatMap(concealedPartsOf);
      for (const fence of fences) removeAll(fence, '[data-afterwards]');
      if (why) whys.push(lettered(index, [...why.children, ...verdicts], { dataRight: why.properties.dataRight }));
      return lettered(index, [...(select('label > span', option)?.children ?? []), ...fences]);
    });
    const instruction = h('p.instruction', toString(select('legend', fieldset) ?? h('legend')));
    return [instruction, h('ul.lettered', options), ...selectAll('label.field', fieldset)];
  });
  return whys.length > 0 ? [h('ul.lettered.whys', whys)] : [];
}

function lettered(index: number, content: ElementContent[], properties: Element['properties'] = {}): Element {
  return h('li', properties, [h('b.letter', letter(index)), ' ', h('div', content)]);
}

/** Letters the movable blocks, and returns the right orders by those letters. */
function letterBlocks(form: Element, exercise: Element, strings: Strings): Element[] {
  const blocks = selectAll('.blocks > li', form);
  if (blocks.length === 0) return [];
  for (const code of selectAll('.order code', form)) delete code.properties.dataLineNumbers;
  for (const [index, block] of blocks.entries()) block.children.unshift(h('b.letter', letter(index)));
  form.children.push(h('p.write-in', { dataLines: 1 }, strings.paperOrder));

  const { right = [] } = JSON.parse(String(exercise.properties.dataKey ?? '{}')) as { right?: string[][] };
  const orders = right.map((order) => {
    const texts: unknown[] = blocks.map(({ properties }) => properties.dataText);
    return order
      .map((text) => {
        const index = texts.indexOf(text);
        texts[index] = undefined;
        return letter(index);
      })
      .join(' ');
  });
  return [h('p', h('b', [...new Set(orders)].sort().join(' / ')))];
}

/** Puts a numbered blank in each gap, and lists its options under the listing. */
function numberGaps(form: Element, strings: Strings): void {
  const gaps = new Map<number, Element>();
  replaceAll(form, 'select[data-gap]', (menu) => {
    const number = Number(menu.properties.dataGap) + 1;
    const options = selectAll('option:not([disabled])', menu).flatMap((option) => [' ', h('code', toString(option))]);
    gaps.set(number, h('li', [h('b', `${format(strings.gap, { number })}:`), options]));
    return [h('span.gap', `__(${number})__`)];
  });
  if (gaps.size > 0) form.children.push(h('ul.gap-options', [...gaps.values()]));
}
