// All imports are static, because the report must work without a network once the page has loaded.
import { GRADINGS } from 'virtual:proofbook/gradings';
import { element, byId } from '../../dom.ts';
import { settings, text } from '../../settings.ts';
import { writeCohort, type Cohort } from '../cohort.ts';
import { localDay } from '../dates.ts';
import { cohortFromUrl, storedCohort } from '../membership.ts';
import { saveFile } from '../save-file.ts';
import { runStartForm } from '../start-form.ts';
import { overdue, timetable, type DatedPeriod } from '../timetable.ts';
import { language } from '../wording.ts';
import { showBehind } from './behind.ts';
import { showChart } from './chart.ts';
import type { Course } from './course.ts';
import { rankByDifficulty } from './difficulty.ts';
import { acceptFiles } from './files/file-input.ts';
import { senderOf } from './files/lms-path.ts';
import { readFiles, type Refusal } from './files/read-files.ts';
import { writeGradebook } from './gradebook.ts';
import { connectGrades } from './grades/panel.ts';
import { connectGrid } from './grid.ts';
import type { Submission } from './group.ts';
import { gatherLearners, type Learner } from './learners.ts';
import { connectRoster, type RosterFile } from './roster/panel.ts';
import { readRoster } from './roster/read-roster.ts';
import { connectSideBySide } from './side-by-side.ts';

export function runReport({ chapters, exercises: listed, plan }: Course): void {
  const exercises = listed.map((exercise) => ({ ...exercise, grading: GRADINGS[exercise.kind] }));
  const course = { chapters, exercises, plan };
  const showGrid = connectGrid(exercises);
  const showRoster = connectRoster(exercises, connectGrades(course));
  let submissions: Submission[] = [];
  let rosters: RosterFile[] = [];
  let skipped: [path: string, Refusal][] = [];
  let learners: Learner[] = [];
  let cohort: Cohort | undefined;
  const late = (): DatedPeriod[] | undefined => plan && cohort && overdue(timetable(plan, cohort), localDay());
  connectSideBySide(exercises, () => learners);

  function show(): void {
    learners = gatherLearners(submissions, exercises, language(), settings().moved);
    const counts = { learners: learners.length, files: submissions.length + rosters.length, skipped: skipped.length };
    const isEmpty = counts.files + counts.skipped === 0;
    byId('pb-loaded').textContent = isEmpty ? '' : text('reportLoaded', counts);
    byId('pb-clear').hidden = isEmpty;
    byId('pb-skipped').hidden = skipped.length === 0;
    const sentences = skipped.map(([file, { reason, values }]) =>
      text('reportSkipped', { file, reason: text(reason, values) }),
    );
    byId('pb-skipped').replaceChildren(...sentences.map((sentence) => element('li', {}, sentence)));
    byId('pb-results').hidden = learners.length === 0;
    showGrid(learners);
    showRoster({ rosters, learners, skipped });
    showChart(rankByDifficulty(exercises, learners));
    if (plan) showBehind(learners, exercises, late());
  }

  function addRoster(path: string, bytes: Uint8Array): void {
    const roster = readRoster(path, bytes);
    if (!roster) skipped.push([path, { reason: 'fileNoRoster' }]);
    else if (roster.brokenRow) skipped.push([path, { reason: 'rosterQuote', values: { row: roster.brokenRow } }]);
    else rosters.push({ path, bytes });
  }

  acceptFiles(async (files) => {
    byId('pb-loaded').textContent = text('reportReading');
    for (const [path, result] of await readFiles(files, settings().bookId)) {
      if ('reason' in result) skipped.push([path, result]);
      else if ('records' in result) submissions.push({ ...result, fileName: path, sender: senderOf(path) });
      else addRoster(path, result.table);
    }
    show();
  });
  byId('pb-clear').addEventListener('click', () => {
    [submissions, rosters, skipped] = [[], [], []];
    show();
    byId('pb-pick').focus();
  });
  byId('pb-csv').addEventListener('click', () => {
    saveFile(`gradebook-${localDay()}.csv`, 'text/csv', writeGradebook(course, learners, late()));
  });
  if (plan) {
    const stored = storedCohort();
    runStartForm(
      (given) => {
        cohort = given;
        showBehind(learners, exercises, late());
      },
      cohortFromUrl() ?? (stored && writeCohort(stored)),
    );
  }
  loadFonts();
}

/** Otherwise the browser would fetch the font for an alphabet only when a name in that alphabet is first shown. */
function loadFonts(): void {
  for (const face of document.fonts) if (face.style === 'normal') face.load().catch(() => undefined);
}
