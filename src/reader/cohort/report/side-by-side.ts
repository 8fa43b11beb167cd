// The script of `SideBySide.astro`. Its dialog covers the page, so that no other name shows on a projector.
import { byId, element } from '../../dom.ts';
import { text } from '../../settings.ts';
import { answerView } from './answer-view.ts';
import { nameOf, type CourseExercise } from './course.ts';
import { labelOf, markOf } from './labels.ts';
import type { Learner } from './learners.ts';

export function connectSideBySide(exercises: CourseExercise[], learners: () => Learner[]): void {
  document.getElementById('pb-compare')?.addEventListener('click', () => {
    const exercise = exercises.find(({ id }) => id === byId<HTMLSelectElement>('pb-compared').value);
    if (!exercise) return;
    const cards = cardsOf(exercise, learners(), byId<HTMLInputElement>('pb-hide-names').checked);
    byId('pb-side-title').textContent = nameOf(exercise);
    byId('pb-side-cards').replaceChildren(...(cards.length > 0 ? cards : [element('li', {}, text('sideNobody'))]));
    byId<HTMLDialogElement>('pb-side').showModal();
    byId('pb-side').scrollTop = 0;
  });
}

function cardsOf(exercise: CourseExercise, learners: Learner[], hidesNames: boolean): HTMLElement[] {
  const work = learners.flatMap((learner) => {
    const result = learner.results.get(exercise.id);
    // The code must be the one that the mark beside it is about.
    const attempt = result?.attempts.findLast(({ correct }) => correct) ?? result?.attempts.at(-1);
    const answer = attempt?.answer ?? learner.draft(exercise.id);
    return answer ? { learner, answer, status: attempt && result?.status } : [];
  });
  // The order of the alphabet would give names away.
  if (hidesNames)
    work.sort((a, b) => a.answer.join().length - b.answer.join().length || a.learner.id.localeCompare(b.learner.id));
  return work.map(({ learner, answer, status }, index) => {
    const name = hidesNames ? text('sideNumber', { number: index + 1 }) : labelOf(learner);
    const mark = status ? markOf(status, exercise) : element('small', {}, text('sideDraft'));
    return element('li', {}, element('h3', {}, element('bdi', {}, name), ' ', mark), answerView(exercise, answer));
  });
}
