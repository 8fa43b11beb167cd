import { element, byId } from '../../dom.ts';
import { text } from '../../settings.ts';
import { isSelfReported, nameOf, type CourseExercise } from './course.ts';
import { labelOf, markOf, tagIfSelfReported } from './labels.ts';
import { learnerButton, showLearner } from './learner-dialog.ts';
import { countWith, normaliseName, type Learner } from './learners.ts';

/** A whole class can have tens of thousands of cells, which is too many for a phone or a screen reader. */
const PAGE_ROWS = 20;

/** Connects the grid's controls, and returns the function that fills the grid. */
export function connectGrid(all: CourseExercise[]): (learners: Learner[]) => void {
  const find = byId<HTMLInputElement>('pb-find');
  const chapter = byId<HTMLSelectElement>('pb-chapter');
  const order = byId<HTMLSelectElement>('pb-order');
  let learners: Learner[] = [];
  let page = 0;

  function show(wantedPage: number): void {
    const exercises = all.filter((it) => chapter.value === '' || String(it.chapter) === chapter.value);
    const query = normaliseName(find.value);
    const rows = learners
      .filter((learner) => normaliseName(labelOf(learner)).includes(query))
      .map((learner) => ({ learner, solved: countWith(learner, 'solved', exercises) }));
    if (order.value === 'fewest') rows.sort((a, b) => a.solved - b.solved);

    const lastPage = Math.max(Math.ceil(rows.length / PAGE_ROWS) - 1, 0);
    page = Math.min(Math.max(wantedPage, 0), lastPage);
    const first = page * PAGE_ROWS;
    const shown = rows.slice(first, first + PAGE_ROWS);
    byId('pb-grid').replaceChildren(
      element('thead', {}, headRow(exercises)),
      element('tbody', {}, ...shown.map(({ learner, solved }) => row(learner, solved, exercises))),
    );
    const range = { first: first + 1, last: first + shown.length, total: rows.length };
    byId('pb-rows').textContent = text(rows.length > 0 ? 'reportRows' : 'reportNoMatch', range);
    for (const [id, end] of [['pb-earlier', 0] as const, ['pb-later', lastPage] as const]) {
      byId(id).hidden = lastPage === 0;
      // Not `disabled`, which would drop the keyboard's focus on the last page.
      byId(id).ariaDisabled = String(page === end);
    }
  }

  /** The name is the row's only tab stop. Clicking a mark opens the same dialog, at that exercise. */
  function row(learner: Learner, solved: number, exercises: CourseExercise[]): HTMLElement {
    const cells = exercises.map((exercise, index) => {
      const status = learner.status(exercise.id);
      const cell = element('td', chapterBorderAt(exercises, index), status ? markOf(status, exercise) : '');
      if (status) cell.addEventListener('click', () => showLearner(learner, all, exercise));
      return cell;
    });
    const name = element('th', { scope: 'row' }, learnerButton(learner, all));
    return element('tr', {}, name, element('td', {}, String(solved)), ...cells);
  }

  for (const control of [find, chapter, order]) control.addEventListener('input', () => show(0));
  byId('pb-earlier').addEventListener('click', () => show(page - 1));
  byId('pb-later').addEventListener('click', () => show(page + 1));
  return (loaded) => {
    learners = loaded;
    show(0);
  };
}

function chapterBorderAt(exercises: CourseExercise[], index: number): Record<string, string> {
  return exercises[index]?.chapter === exercises[index - 1]?.chapter ? {} : { class: 'edge' };
}

function headRow(exercises: CourseExercise[]): HTMLElement {
  const headings = exercises.map((exercise, index) => {
    const title = tagIfSelfReported(nameOf(exercise), exercise);
    const short = `${exercise.number || index + 1}${isSelfReported(exercise) ? '*' : ''}`;
    return element(
      'th',
      { scope: 'col', title, ...chapterBorderAt(exercises, index) },
      element('span', { 'aria-hidden': 'true' }, short),
      element('span', { class: 'sr-only' }, title),
    );
  });
  const fixed = [text('reportLearner'), text('reportSolved')].map((label) => element('th', { scope: 'col' }, label));
  return element('tr', {}, ...fixed, ...headings);
}
