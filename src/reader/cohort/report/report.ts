// All imports are static, because the report must work without a network once the page has loaded.
import { GRADINGS } from 'virtual:proofbook/gradings';
import { element, byId } from '../../dom.ts';
import { settings, text } from '../../settings.ts';
import { localDay, type Day } from '../dates.ts';
import { storedStart, startFromUrl } from '../membership.ts';
import { saveFile } from '../save-file.ts';
import { runStartForm } from '../start-form.ts';
import { overdue, timetable, type DatedPeriod } from '../timetable.ts';
import { language } from '../wording.ts';
import { showBehind } from './behind.ts';
import { showChart } from './chart.ts';
import type { Course } from './course.ts';
import { rankByDifficulty } from './difficulty.ts';
import { writeGradebook } from './gradebook.ts';
import { connectGrid } from './grid.ts';
import type { Submission } from './group.ts';
import { acceptFiles } from './file-input.ts';
import { gatherLearners, type Learner } from './learners.ts';
import { readFiles } from './read-files.ts';

export function runReport({ chapters, exercises: listed, plan }: Course): void {
  const exercises = listed.map((exercise) => ({ ...exercise, grading: GRADINGS[exercise.kind] }));
  const course = { chapters, exercises, plan };
  const showGrid = connectGrid(exercises);
  let submissions: Submission[] = [];
  let skipped: string[] = [];
  let learners: Learner[] = [];
  let start: Day | undefined;
  const late = (): DatedPeriod[] | undefined =>
    plan && start ? overdue(timetable(plan, start), localDay()) : undefined;

  function show(): void {
    learners = gatherLearners(submissions, exercises, language(), settings().moved);
    const counts = { learners: learners.length, files: submissions.length, skipped: skipped.length };
    const isEmpty = counts.files + counts.skipped === 0;
    byId('pb-loaded').textContent = isEmpty ? '' : text('reportLoaded', counts);
    byId('pb-clear').hidden = isEmpty;
    byId('pb-skipped').hidden = skipped.length === 0;
    byId('pb-skipped').replaceChildren(...skipped.map((sentence) => element('li', {}, sentence)));
    byId('pb-results').hidden = learners.length === 0;
    showGrid(learners);
    showChart(rankByDifficulty(exercises, learners));
    if (plan) showBehind(learners, exercises, late());
  }

  acceptFiles(async (files) => {
    byId('pb-loaded').textContent = text('reportReading');
    for (const [{ name }, result] of await readFiles(files, settings().bookId)) {
      if ('reason' in result) {
        skipped.push(text('reportSkipped', { file: name, reason: text(result.reason, result.values) }));
      } else submissions.push({ ...result, fileName: name });
    }
    show();
  });
  byId('pb-clear').addEventListener('click', () => {
    [submissions, skipped] = [[], []];
    show();
    byId('pb-pick').focus();
  });
  byId('pb-csv').addEventListener('click', () => {
    saveFile(`gradebook-${localDay()}.csv`, 'text/csv', writeGradebook(course, learners, late()));
  });
  if (plan) {
    runStartForm((day) => {
      start = day;
      showBehind(learners, exercises, late());
    }, startFromUrl() ?? storedStart());
  }
  loadFonts();
}

/** Otherwise the browser would fetch the font for an alphabet only when a name in that alphabet is first shown. */
function loadFonts(): void {
  for (const face of document.fonts) if (face.style === 'normal') face.load().catch(() => undefined);
}
