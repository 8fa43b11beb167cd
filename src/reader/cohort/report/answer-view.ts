import type { Answer, AnswerDisplay } from '../../../shared/grading.ts';
import { element } from '../../dom.ts';
import { text } from '../../settings.ts';
import type { CourseExercise } from './course.ts';

const orNothing = (words: string): string => (words.trim() === '' ? text('reportEmpty') : words);
const block = (code: string): HTMLElement => element('pre', {}, orNothing(code.trimEnd()));
const item = (content: Node | string): HTMLElement => element('li', { dir: 'auto' }, content);

/** A recorded answer as the learner would recognise it. */
export function answerView({ grading }: CourseExercise, answer: Answer): HTMLElement {
  const { heading, layout, parts }: AnswerDisplay = grading?.display(answer) ?? { layout: 'block', parts: answer };
  const view = element('div', { class: 'answer' });
  if (heading) view.append(element('p', {}, text(heading)));
  if (parts) view.append(layout === 'block' ? block(parts.join('\n')) : list(parts, layout === 'numbered'));
  return view;
}

function list(parts: string[], isNumbered: boolean): HTMLElement {
  // A file may hold any number of texts, which is too many to pass as arguments.
  const node = element(isNumbered ? 'ol' : 'ul');
  for (const part of parts) node.append(item(isNumbered ? element('code', {}, orNothing(part)) : part));
  return node;
}
