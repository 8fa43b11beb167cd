// An instructor's way from the LMS's download to the grades, and a cohort's link with all that it can carry.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { zipSync } from 'fflate';
import ICAL from 'ical.js';
import { expect, expectAccessible, site, test, writeBook } from './support/index.ts';

let url: string;

test.beforeEach(async () => {
  ({ url } = await site('cohort', { base: '/course/' }));
});

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const attempt = (id, at, answer, correct = true) => ({ type: 'attempt', id, at, answer: [answer], correct });
const progress = (id, name, ...records) =>
  JSON.stringify({
    format: 'proofbook-progress',
    version: 1,
    book: 'shapes',
    exportedAt: 9,
    records: [{ type: 'learner', id, at: 1 }, { type: 'name', id: '', at: 1, name }, ...records],
  });
const upload = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
const zip = (files) =>
  upload(
    'all.zip',
    zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]))),
  );

async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await file.path(), 'utf8');
}

const ZOE = progress('z', '', attempt('basics/name', 2, 'Self'), attempt('shapes/area', 3, 'fn long() {} // <b>'));
const SAM = progress('s', 'Sam', attempt('basics/name', 2, 'this'), attempt('basics/name', 3, 'Self'), {
  type: 'draft',
  id: 'shapes/area',
  at: 4,
  answer: ['fn a()'],
});

test("Moodle's ZIP and participants give grades, offline, and a doubt is asked about", async ({ page, context }) => {
  await page.goto(`${url}report/`, { waitUntil: 'networkidle' });
  await context.setOffline(true);
  const roster =
    '\uFEFF"First name","Last name","Email address",Groups\nZoë,Lee,z@a.test,\nSam,Ng,s1@a.test,\nSam,Ng,s2@a.test,\n' +
    '<b>Cy</b>,Ray,c@a.test,\nDi,Wu,d@a.test,\n';
  await page.locator('#pb-files').setInputFiles([
    zip({
      'Zoë Lee_3_assignsubmission_file/progress.json': ZOE,
      'Sam Ng_4_assignsubmission_file_progress.json': SAM,
      'Di Wu_5_assignsubmission_file/essay.pdf': '%PDF',
      'Zoë Lee_3_assignsubmission_file/newer.json': ZOE.slice(0, -9),
      '__MACOSX/._x': '',
    }),
    upload('participants.csv', roster),
  ]);
  await expect(page.getByText('Learners: 2. Files read: 3. Files skipped: 2.')).toBeVisible();
  await expect(page.getByText(/may be too low.*Zoë Lee/)).toBeVisible();
  await expect(page.locator('#pb-grid tbody th')).toHaveText(['Sam', 'Zoë Lee']);
  await expect(page.locator('#pb-missing li')).toHaveText([
    /s1@a.test.*open questions/,
    /s2@a.test.*open questions/,
    '<b>Cy</b> Ray (c@a.test)',
    /Di Wu.*could not be read/,
  ]);
  expect(await download(page, 'Download for Moodle')).toBe('email,score\r\nz@a.test,50\r\n');
  await expect(button(page, 'Download for Canvas')).toBeDisabled();
  await expectAccessible(page);

  await page.getByLabel(/^Whose work is/).selectOption({ label: 'Sam Ng (s2@a.test)' });
  await expect(page.getByText('Handed in: 2 of 5. Open questions: 0.')).toBeVisible();
  await page.getByLabel('Grade', { exact: true }).selectOption('0');
  await page.getByLabel('Out of').fill('10');
  await expect(page.getByText(/Exercises: 2, .* 50% if right after a wrong answer/)).toBeVisible();
  expect(await download(page, 'Download for Moodle')).toBe('email,score\r\nz@a.test,5\r\ns2@a.test,2.5\r\n');
  await page.getByLabel('Out of').fill('');
  await expect(button(page, 'Download for Moodle')).toBeDisabled();

  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("Canvas's folder and export give its import, and the code is shown without names", async ({ page }) => {
  const folder = writeBook({
    'submissions/leezo_LATE_123_456_progress.json': ZOE,
    'submissions/ngsam_124_457_progress.json': SAM,
    'submissions/Grades.csv':
      'Student,ID,Section,Quiz (9)\n  Points Possible,,,5\n"Lee, Zoë",123,A,\n"Ng, Sam",124,B,4\n',
  });
  await page.goto(`${url}report/`);
  await page.locator('#pb-folder').setInputFiles(join(folder, 'submissions'));
  await page.getByLabel('Rule').selectOption({ label: 'Solved in any way' });
  await page.getByLabel('name in Canvas').fill('Course');
  expect(await download(page, 'Download for Canvas')).toBe(
    'Student,ID,Section,Course\r\n"Lee, Zoë",123,A,50\r\n"Ng, Sam",124,B,25\r\n',
  );
  await page.getByLabel('Grade', { exact: true }).selectOption('1');
  await expect(page.getByLabel('name in Canvas')).toHaveValue('');

  await button(page, 'Show everyone’s code').click();
  await expect(page.locator('#pb-side h3 bdi')).toHaveText(['leezo', 'Sam']);
  await page.keyboard.press('Escape');
  await page.getByLabel('Hide names').check();
  await button(page, 'Show everyone’s code').click();
  await expect(page.locator('#pb-side li')).toHaveText(['Answer 1 not checkedfn a()', 'Answer 2 fn long() {} // <b>']);
  expect(await page.getByRole('dialog').boundingBox()).toMatchObject({ x: 0, y: 0, ...page.viewportSize() });
  await expectAccessible(page);
});

test('a roster in a code page is read in the one that is chosen', async ({ page }) => {
  await page.goto(`${url}report/`);
  await page.locator('#pb-files').setInputFiles(upload('a.csv', Buffer.from('Name\n\xc8\xe2\xe0\xed', 'latin1')));
  await expect(page.locator('#pb-missing li')).toHaveText(['Èâàí']);
  await page.getByLabel('does not state its encoding').selectOption('windows-1251');
  await expect(page.locator('#pb-missing li')).toHaveText(['Иван']);
});

test('a folder that is dragged onto the page is read to its last file', async ({ page, context }) => {
  const files = Array.from({ length: 120 }, (_, n) => [
    `A ${n}_${n}_assignsubmission_file/p.json`,
    progress(`${n}`, ''),
  ]);
  const data = { items: [], files: [writeBook(Object.fromEntries(files))], dragOperationsMask: 1 };
  await page.goto(`${url}report/`);
  const browser = await context.newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await browser.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
  await expect(page.getByText('Learners: 120. Files read: 120.')).toBeVisible();
  await expect(page.locator('#pb-grid tbody th').first()).toHaveText('A 0');
});

test("a link's weeks off, pace and place to hand in reach the learner, the calendar and the report", async ({
  page,
}) => {
  await page.clock.setFixedTime('2027-01-27T12:00Z');
  await page.goto(`${url}schedule/`);
  await page.getByLabel('Start date').fill('2027-01-11');
  await page.getByLabel('Weeks off').fill('2027-01-20');
  await page.getByLabel('Pace').selectOption({ label: 'Slower: 50%, 6 weeks' });
  await page.getByLabel('Where to hand in').fill('https://lms.test/assign?id=7&a=b');
  await button(page, 'Make the link').click();
  const report = await page.getByRole('link', { name: /class report/ }).getAttribute('href');
  await page.goto(await page.getByLabel('Link for the cohort').inputValue());

  // From storage, this time.
  await page.goto(`${url}schedule/`);
  await expect(page.locator('.dates').first()).toHaveText(/^11\s?–\s?31 January 2027$/);
  await expect(page.getByText(/Weeks off: 18\s?–\s?24 January 2027/)).toBeVisible();
  await expect(page.getByText(/hand in the file by Sunday,? 31 January 2027/)).toBeVisible();
  const link = page.getByRole('link', { name: 'Hand in at lms.test' });
  await expect(link).toHaveAttribute('href', 'https://lms.test/assign?id=7&a=b');
  await page.getByLabel('Your name').fill('Zoë');
  const file = await download(page, 'Export progress');
  expect(JSON.parse(file).records).toContainEqual(expect.objectContaining({ name: 'Zoë' }));
  const calendar = new ICAL.Component(ICAL.parse(await download(page, 'Add to your calendar (.ics)')));
  expect(String(new ICAL.Event(calendar.getAllSubcomponents('vevent')[1]).startDate)).toBe('2027-02-01');
  await expectAccessible(page);

  await page.goto(new URL(report, url).href);
  await page.locator('#pb-files').setInputFiles(upload('p.json', file));
  await expect(page.getByText('0 of 1 are behind')).toBeVisible();

  await page.goto(`${url}schedule/?start=2027-01-11`);
  await expect(page.getByText('This link changed your pace or your weeks off.')).toBeVisible();
  await expect(page.locator('.dates').first()).toHaveText(/^11\s?–\s?17 January 2027$/);
  await expect(link).toBeHidden();
});
