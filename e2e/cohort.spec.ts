import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import ICAL from 'ical.js';
import { expect, expectAccessible, site, test, watchContext } from './support/index.ts';

let url: string;

test.beforeEach(async () => {
  ({ url } = await site('cohort', { base: '/course/' }));
});

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const states = (page: Page) => page.locator('#pb-periods .state');
const json = (name: string, content: unknown) => ({
  name,
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify(content)),
});
const fileOf = (id: string, name: string, ...records: object[]) => ({
  format: 'proofbook-progress',
  version: 1,
  book: 'shapes',
  exportedAt: 9,
  records: [{ type: 'learner', id, at: 1 }, { type: 'name', id: '', at: 1, name }, ...records],
});

async function download(page: Page, name: string | RegExp) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: file.suggestedFilename(), mimeType: 'text/plain', buffer: readFileSync(await file.path()) };
}

async function expectAccessibleInBothThemes(page: Page) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
}

test('three learners go from the shared link to the report and its CSV', async ({ page, context, browser }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.clock.setFixedTime('2027-01-19T12:00Z');
  await page.goto(url);
  await page.getByRole('link', { name: 'Schedule' }).click();
  await page.getByLabel('Start date').fill('2027-01-11');
  await button(page, 'Make the link').click();
  await button(page, 'Copy the link').click();
  await expect(page.getByText('Copied.')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(`${url}schedule/?start=2027-01-11`);

  async function learn(name: string, typed: string[], isDiligent = false) {
    const own = await browser.newContext();
    const faults = await watchContext(own);
    const learner = await own.newPage();
    await learner.goto(link);
    await learner.getByText('0 of 2 solved').click();
    await learner.getByRole('link', { name: 'The implementing type' }).click();
    await expect(button(learner, 'Check')).toBeEnabled();
    for (const answer of typed) {
      await learner.getByLabel('Your answer').fill(answer);
      await learner.keyboard.press('Enter');
    }
    if (isDiligent) {
      await learner.goto(`${url}exercises/basics/pick/`);
      await expect(button(learner, 'Check')).toBeEnabled();
      await learner.getByLabel('Meter').check();
      await button(learner, 'Check').click();
    }
    await learner.goto(`${url}progress/`);
    const files = [await download(learner, 'Export progress')];
    await expect(learner.getByText('This file has no name in it.')).toBeVisible();
    await learner.getByLabel('Read: Basics').setChecked(isDiligent);
    await learner.getByLabel('Your name').fill(name);
    files.push(await download(learner, 'Export progress'));
    await own.close();
    expect(faults).toEqual([]);
    return files;
  }
  const [early, diligent] = await learn('=1+1', ['Self'], true);
  const [, first] = await learn('李, "Bo" <b>', ['<b>self</b>', 'Self']);
  const [, second] = await learn('李, "Bo" <b>', ['this', '<b> self </b>']);

  await page.goto(`${url}report/?start=2027-01-11`, { waitUntil: 'networkidle' });
  const requests: string[] = [];
  page.on('request', (request) => void (request.url().startsWith('http') && requests.push(request.url())));
  await context.setOffline(true);
  await page.locator('#pb-files').setInputFiles([early!, json('notes.json', [1]), first!, second!]);
  await expect(page.getByText('Learners: 3. Files read: 3. Files skipped: 1.')).toBeVisible();
  await expect(page.getByText('“notes.json” was skipped. It is not a progress file.')).toBeVisible();

  // The later file also claims a wrong answer as right, and has some code.
  const edited = JSON.parse(String(diligent!.buffer));
  edited.records.push(
    { type: 'attempt', id: 'basics/predict', at: 5, answer: ['ran', 'три'], correct: true },
    { type: 'attempt', id: 'shapes/area', at: 6, answer: ['fn area<T>() {} // </pre>'], correct: true },
  );
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'later.json'));
    return transfer;
  }, JSON.stringify(edited));
  await page.dispatchEvent('#pb-drop', 'drop', { dataTransfer });
  await expect(page.getByText('Learners: 3. Files read: 4.')).toBeVisible();

  const namesake = /^李, "Bo" <b> \(\w{4,}\)$/;
  await expect(page.locator('#pb-grid tbody th')).toHaveText(['=1+1', namesake, namesake]);
  await expect(page.getByText(/2 of 3 are behind on Tuesday,? 19 January 2027/)).toBeVisible();
  await expect(page.locator('#pb-behind tbody td:nth-child(2)')).toHaveText(['2', '1']);
  await expect(page.locator('.chart > li')).toHaveText([
    /A whole float 100% · 1 of 1.*It runs and prints:три/,
    /The implementing type 67% · 2 of 3.*from 2 of 3<b> ?self ?<\/b>/,
  ]);
  await expectAccessibleInBothThemes(page);

  await page.getByRole('img', { name: 'solved (self-reported)' }).click();
  await expect(page.getByRole('dialog', { name: '=1+1' }).getByText('fn area<T>() {} // </pre>')).toBeVisible();
  await page.getByRole('dialog').getByText('A whole float').click();
  await expect(page.getByText('Wrong, though the file says right')).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(page.locator('main b')).toHaveCount(0);

  const { name, buffer } = await download(page, 'Download the gradebook (CSV)');
  expect(name).toMatch(/^shapes-gradebook-2027-01-\d\d\.csv$/);
  expect(String(buffer)).toMatch(/^\uFEFF([^\r\n]+\r\n){4}$/);
  const rows: Record<string, string>[] = parse(buffer, { bom: true, columns: true });
  expect(rows[0]).toMatchObject({
    Name: "'=1+1",
    'Chapters read': '1',
    'Solved, graded again': '2',
    'Solved, self-reported': '1',
    'Exercises overdue': '0',
    '1.3 A whole float': 'tried',
    '2.1 The area of a square (self-reported)': 'solved',
  });
  expect(
    rows
      .slice(1)
      .map((row) => row['1.2 The implementing type'])
      .sort(),
  ).toEqual(['solved', 'tried']);
  expect(rows[1]!.Name).toMatch(namesake);
  expect(rows[1]!.Name).not.toBe(rows[2]!.Name);
  expect(requests).toEqual([]);
});

// Each start puts the first week's last midnight just after a change of the clocks, or at the edge of the world.
for (const [timezoneId, start, last, midnight] of [
  ['America/New_York', '2027-03-08', '2027-03-14', '2027-03-15T00:00-04:00'],
  ['Europe/Berlin', '2027-10-25', '2027-10-31', '2027-11-01T00:00+01:00'],
  ['Pacific/Kiritimati', '2027-01-11', '2027-01-17', '2027-01-18T00:00+14:00'],
  ['Pacific/Pago_Pago', '2027-01-11', '2027-01-17', '2027-01-18T00:00-11:00'],
] as const) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId });
    test('work falls overdue at local midnight, and the calendar has the same days', async ({ page }) => {
      await page.clock.install({ time: Date.parse(midnight) - 5 * 60_000 });
      await page.goto(`${url}schedule/?start=${start}`);
      const days = new RegExp(`^${Number(start.slice(8))}\\s?–\\s?${last.slice(8)} \\w+ 2027$`);
      await expect(page.locator('.dates').first()).toHaveText(days);
      await expect(states(page)).toHaveText(['This week · 1 to read, 2 to solve', '', '']);
      await page.clock.fastForward('06:00');
      await expect(states(page)).toHaveText(['Overdue · 1 to read, 2 to solve', /^This week/, '']);

      const { buffer } = await download(page, /^Add to your calendar/);
      const events = new ICAL.Component(ICAL.parse(String(buffer))).getAllSubcomponents('vevent');
      const { startDate, endDate, summary, description } = new ICAL.Event(events[0]);
      expect([events.length, String(startDate), String(endDate)]).toEqual([3, start, midnight.slice(0, 10)]);
      expect(summary).toBe(
        'Week 1 · Основы, <b>азы</b>; 基礎から始めて、型と特性を順に学びます 🦀 \\ =1+1 · Shapes, <b>lines</b>; 形',
      );
      expect(description).toContain(`The implementing type\n${url}schedule/?start=${start}`);
    });
  });
}

test('a cohort is kept, changed by a second link, untouched by a bad one, and can be left', async ({ page }) => {
  await page.clock.setFixedTime('2027-01-20T12:00Z');
  await page.goto(`${url}schedule/?start=2027-01-04`);
  await page.goto(`${url}schedule/?start=2027-01-11`);
  await expect(page.getByText(/changed your start date from .* 4 January 2027 to .* 11 January 2027/)).toBeVisible();
  await page.goto(url);
  await expect(page.getByText('Due this week: 1 to read, 1 to solve. Overdue: 1 to read, 2 to solve.')).toBeVisible();

  await page.goto(`${url}schedule/?start=03/04/2027`);
  await expect(page.getByText('it could be 3 April 2027 or 4 March 2027')).toBeVisible();
  await expect(page.getByText(/Start: Monday,? 11 January 2027/)).toBeVisible();
  await page.getByLabel('Start date').fill('2027-02-30');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('“2027-02-30” is not a date: the calendar has no such day.');
  await expect(button(page, 'Copy the link')).toBeHidden();
  await expectAccessibleInBothThemes(page);

  await button(page, 'Forget these dates').click();
  await page.reload();
  await expect(page.getByText('To see dates')).toBeVisible();
});

test('with storage blocked, the link still gives dates', async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    }),
  );
  await page.goto(`${url}schedule/?start=2027-01-11`);
  await expect(page.getByText('so bookmark this link')).toBeVisible();
  await expect(page.getByText(/Start: Monday,? 11 January 2027/)).toBeVisible();
});

test('a large class is paged and searched on a phone, and the keys stay out of search', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto(`${url}report/`);
  const solved = { type: 'attempt', id: 'basics/name', at: 2, answer: ['Self'], correct: true };
  const files = Array.from({ length: 30 }, (_, n) =>
    json(`${n}.json`, fileOf(`id${n}`, `Learner ${n + 1}`, ...(n === 27 ? [] : [solved]))),
  );
  await page.locator('#pb-files').setInputFiles([...files, json('x.json', { ...fileOf('x', 'X'), book: 'other' })]);
  await expect(page.getByText('“x.json” was skipped. It belongs to another book, “other”.')).toBeVisible();
  const names = page.locator('#pb-grid tbody th');
  await expect(names).toHaveCount(20);
  await button(page, 'Next').click();
  await expect(names).toHaveText(Array.from({ length: 10 }, (_, n) => `Learner ${n + 21}`));
  await page.getByLabel('Order').selectOption('fewest');
  await expect(names.first()).toHaveText('Learner 28');
  await page.getByLabel('Find a learner').fill('ner 3');
  await expect(names).toHaveText(['Learner 3', 'Learner 30']);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  const found = (word: string) =>
    page.evaluate(
      async ([script, query]) => (await (await import(script!)).search(query)).results.length,
      [`${url}pagefind/pagefind.js`, word],
    );
  expect(await page.content()).toContain('quokka');
  expect(await found('square')).toBeGreaterThan(0);
  expect(await found('"quokka"')).toBe(0);
});

test('the schedule gives the teaching time of each chapter, and their sum for the week', async ({ page }) => {
  await page.goto(`${(await site('book')).url}schedule/`);
  const times = await page.locator('#pb-period-2 .teaching-time').allTextContents();
  const minutesOf = (text) => Number(/(\d+) hr/.exec(text)?.[1] ?? 0) * 60 + Number(/(\d+) min/.exec(text)?.[1] ?? 0);
  const [week, ...chapters] = times.map(minutesOf);
  expect([chapters.length, chapters[0] > 0, week]).toEqual([2, true, chapters[0] + chapters[1]]);
});
