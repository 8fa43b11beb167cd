import { element, byId } from '../../dom.ts';
import { text } from '../../settings.ts';
import { language } from '../wording.ts';
import { answerView } from './answer-view.ts';
import { nameOf, type CourseExercise } from './course.ts';
import { exportDay, labelOf, markOf, tagIfSelfReported } from './labels.ts';
import type { Learner, Result } from './learners.ts';

/** Opens a dialog with all of a learner's answers. The exercise `wanted`, if given, is expanded. */
export function showLearner(learner: Learner, exercises: CourseExercise[], wanted?: CourseExercise): void {
  byId('pb-learner-name').textContent = labelOf(learner);
  byId('pb-learner-id').textContent = learner.id;
  byId('pb-learner-files').textContent = learner.fileNames.join(', ');
  byId('pb-learner-exported').textContent = exportDay(learner) ?? '';

  const timeFormat = new Intl.DateTimeFormat(language(), { dateStyle: 'medium', timeStyle: 'short' });
  const entries = exercises.flatMap((exercise) => {
    const result = learner.results.get(exercise.id);
    if (!result) return [];
    const summary = element('summary', {}, nameOf(exercise), markOf(result.status, exercise));
    return element(
      'details',
      exercise === wanted ? { open: '' } : {},
      summary,
      attemptList(exercise, result, timeFormat),
    );
  });
  byId('pb-learner-work').replaceChildren(...(entries.length > 0 ? entries : [text('reportNoWork')]));

  const dialog = byId<HTMLDialogElement>('pb-learner');
  dialog.showModal();
  dialog.scrollTop = 0;
  const opened = dialog.querySelector<HTMLElement>('details[open] > summary');
  opened?.focus();
  opened?.scrollIntoView();
}

/** A button with the learner's name, which opens their dialog. */
export function learnerButton(learner: Learner, exercises: CourseExercise[]): HTMLElement {
  const button = element('button', { type: 'button', class: 'learner', dir: 'auto' }, labelOf(learner));
  button.addEventListener('click', () => showLearner(learner, exercises));
  return button;
}

/** Latest first. */
function attemptList(
  exercise: CourseExercise,
  { attempts, shownAt }: Result,
  timeFormat: Intl.DateTimeFormat,
): HTMLElement {
  const line = (label: string, at: number): HTMLElement =>
    element('p', { class: 'aside' }, `${label} · ${timeFormat.format(at)}`);
  const events = attempts.map(({ at, answer, correct, claimed }) => {
    const verdict = correct ? `✓ ${text('reportRight')}` : `✗ ${text(claimed ? 'reportClaimedRight' : 'reportWrong')}`;
    return { at, parts: [line(tagIfSelfReported(verdict, exercise), at), answerView(exercise, answer)] };
  });
  if (shownAt !== undefined) events.push({ at: shownAt, parts: [line(text('markShown'), shownAt)] });
  const list = element('ul', { class: 'attempts' });
  for (const { parts } of events.sort((a, b) => b.at - a.at)) list.append(element('li', {}, ...parts));
  return list;
}
