import { element, byId } from '../../dom.ts';
import { text } from '../../settings.ts';
import { language } from '../wording.ts';
import { answerView } from './answer-view.ts';
import { nameOf } from './course.ts';
import type { Difficulty } from './difficulty.ts';
import { tagIfSelfReported } from './labels.ts';
import { collapsibleList } from './collapsible-list.ts';

/** A bar chart that is also a plain list, with each bar's numbers beside it. */
export function showChart(ranking: Difficulty[]): void {
  const bars = collapsibleList(ranking, (items) => element('ol', { class: 'chart' }, ...items.map(bar)));
  byId('pb-chart').replaceChildren(...(bars.length > 0 ? bars : [text('reportNothingMissed')]));
}

function bar({ exercise, tried, missed, commonWrong }: Difficulty): HTMLElement {
  const share = (missed / tried).toLocaleString(language(), { style: 'percent' });
  // Opens in a new tab, because leaving this page would discard the loaded files.
  const link = element('a', { href: exercise.url, target: '_blank' }, tagIfSelfReported(nameOf(exercise), exercise));
  const numbers = element('span', {}, text('reportMissed', { share, count: missed, total: tried }));
  const entry = element(
    'li',
    {},
    element('p', { class: 'bar', style: `--share: ${missed / tried}` }, link, ' ', numbers),
  );
  if (commonWrong) {
    const caption = text('reportCommonWrong', { count: commonWrong.count, total: tried });
    const view = answerView(exercise, commonWrong.answer);
    entry.append(
      exercise.grading?.isLong
        ? element('details', {}, element('summary', {}, caption), view)
        : element('div', {}, element('p', { class: 'aside' }, caption), view),
    );
  }
  return entry;
}
