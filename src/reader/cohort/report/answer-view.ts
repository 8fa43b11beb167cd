import type { Answer } from '../../../shared/grading.ts';
import { element } from '../../dom.ts';
import { text } from '../../settings.ts';

const orNothing = (words: string): string => (words.trim() === '' ? text('reportEmpty') : words);
const block = (code: string): HTMLElement => element('pre', {}, orNothing(code.trimEnd()));
const item = (content: Node | string): HTMLElement => element('li', { dir: 'auto' }, content);

const OUTCOME_WORDS = new Map([
  ['rejected', 'reportRejected'],
  ['panicked', 'reportPanicked'],
  ['ran', 'reportPrints'],
] as const);

/** A recorded answer as the learner would recognise it. */
export function answerView(kind: string, answer: Answer): HTMLElement {
  return element('div', { class: 'answer' }, ...partsOf(kind, answer));
}

function partsOf(kind: string, answer: Answer): HTMLElement[] {
  const [first = '', second = ''] = answer;
  const outcome = kind === 'predict' && OUTCOME_WORDS.get(first as 'ran');
  if (outcome) return [element('p', {}, text(outcome)), ...(first === 'ran' ? [block(second)] : [])];
  if (kind !== 'choice' && kind !== 'fill') return [block(answer.join('\n'))];
  // A file may hold any number of texts, which is too many to pass as arguments.
  const list = element(kind === 'fill' ? 'ol' : 'ul');
  for (const part of answer) list.append(item(kind === 'fill' ? element('code', {}, orNothing(part)) : part));
  return [list];
}
