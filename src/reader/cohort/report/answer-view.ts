import type { Answer, AnswerDisplay } from '../../../shared/grading.ts';
import { element } from '../../dom.ts';
import { text } from '../../settings.ts';
import type { CourseExercise } from './course.ts';

const orPlaceholder = (content: string): string => (content.trim() === '' ? text('reportEmpty') : content);
const block = (code: string): HTMLElement => element('pre', {}, orPlaceholder(code.trimEnd()));
const item = (content: Node | string): HTMLElement => element('li', { dir: 'auto' }, content);

/** Renders a recorded answer in the layout of its exercise kind. */
export function answerView({ grading }: CourseExercise, answer: Answer): HTMLElement {
  const { heading, layout, parts }: AnswerDisplay = grading?.display(answer) ?? { layout: 'block', parts: answer };
  const view = element('div', { class: 'answer' });
  if (heading) view.append(element('p', {}, text(heading)));
  if (parts) view.append(layout === 'block' ? block(parts.join('\n')) : list(parts, layout === 'numbered'));
  return view;
}

function list(parts: string[], isNumbered: boolean): HTMLElement {
  // Appends one at a time, because an imported answer may have more parts than a call can take as arguments.
  const node = element(isNumbered ? 'ol' : 'ul');
  for (const part of parts) node.append(item(isNumbered ? element('code', {}, orPlaceholder(part)) : part));
  return node;
}
