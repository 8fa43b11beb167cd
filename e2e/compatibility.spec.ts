// Today's code must read what the first release wrote: a lock, a browser's storage, a progress file and a cohort link.
import { spawn, type ChildProcess } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { BIN, plainEnv } from './support/command.ts';
import { expect, runProofbook, test, writeBook } from './support/index.ts';

const RELEASE = join(import.meta.dirname, 'fixtures/release-1');
const PROGRESS_FILE = join(RELEASE, 'progress.json');
const SOLUTION = 'fn double(square: Square) -> u32 { square.0 + square.0 }';
const NO_COMPILER = { env: { PATH: '' } };
const RAN = '✓Compiles and runs rustc 1.95.0';
const MAY_BE_STALE = 'files that it uses may have changed since';
const COMPILED = '✓Compiles rustc 1.95.0';

/** By chapter and listing: the verdict line, then each output. */
const LISTINGS: Record<string, Record<string, (string | RegExp)[]>> = {
  claims: {
    runs: [`${RAN}, order of the two outputs not recorded`, 'héllo', 'aside'],
    'no-run': [COMPILED],
    panics: ['!Panics rustc 1.95.0', "thread 'main' panicked at main.rs:1:1:\non purpose"],
    rejected: ['✗Refused by rustc E0308 rustc 1.95.0', /^error\[E0308\]: mismatched types\s+--> main\.rs:1:17/],
    warns: [RAN],
    'edition-2015': [RAN, '2015'],
    'edition-2018': [RAN, '2018'],
    'edition-2024': ['✗Refused by rustc rustc 1.95.0', /found reserved keyword `gen`/],
    hidden: [RAN, 'Square(2)'],
    continues: [RAN, 'Square(3)'],
    'question-mark': [RAN, '8080'],
    harness: [RAN, /test adds \.\.\. ok/],
    standalone: [RAN, 'alone'],
    arch: [`${RAN}, x86_64 only`, 'x86_64'],
    targets: [RAN, 'unix'],
    varies: [`${RAN}, output varies`, 'SystemTime { tv_sec: 1797711664, tv_nsec: 339382259 }'],
    editable: [RAN, 'edit me'],
    ignored: ['?Unchecked'],
  },
  crates: {
    library: [COMPILED],
    macro: [COMPILED],
    user: [RAN, 'circle 42'],
    dependency: [`${RAN}, ${MAY_BE_STALE}`, '1609'],
  },
  scripts: {
    python: ['✓Runs Python 3.11.7', '1024'],
    javascript: ['✓Runs Node 24.21.0', '2,4'],
    typescript: ['✓Runs Node 24.21.0, types not checked', 'typed'],
    custom: [`✓Runs node, ${MAY_BE_STALE}`, 'QUIET WORDS'],
  },
};

let book: string;
let build: ReturnType<typeof runProofbook>;
let server: ChildProcess | undefined;
let url: string;

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const total = (page: Page, name: string) => page.locator(`dt:text-is("${name}") + dd`);

test.beforeAll(async () => {
  book = writeBook({});
  cpSync(join(RELEASE, 'book'), book, { recursive: true });
  build = runProofbook(['build', book, '--frozen'], NO_COMPILER);
  expect(build.status, build.stderr).toBe(0);

  let output = '';
  server = spawn(process.execPath, [BIN, 'serve', book, '--port', '0'], { env: plainEnv() });
  server.stdout!.on('data', (chunk) => (output += chunk));
  await expect.poll(() => output).toMatch(/http:\S+\s/);
  url = /http:\S+/.exec(output)![0];
});

test.afterAll(() => void server?.kill());

// The second week of the cohort.
test.beforeEach(({ page }) => page.clock.setFixedTime('2027-01-19T12:00Z'));

async function openExercise(page: Page, name: string) {
  await page.goto(`${url}exercises/claims/${name}/`);
  await expect(button(page, 'Check')).toBeEnabled();
}

async function expectWholeProgress(page: Page) {
  await page.goto(`${url}progress/`);
  await expect(total(page, 'Chapters read')).toHaveText('1 of 3');
  await expect(page.getByLabel('Read: Crates')).toBeChecked();
  await expect(total(page, 'Exercises solved')).toHaveText('4 of 6');
  await expect(page.locator('main a[data-exercise-link] .progress-mark')).toHaveText([
    '(solved)',
    '(tried)',
    '(solved with the solution shown)',
    '(solved)',
    '(solved)',
    '(solved)',
  ]);
  await expect(page.locator('a[data-continue]')).toHaveAttribute('href', `${url}chapters/claims/#editions`);
  await expect(page.locator('#pb-drafts pre')).toHaveText(['half an idea']);
  await expect(page.getByLabel('Your name')).toHaveValue('Zoë 李');
  await expect(page.getByRole('alert')).toHaveCount(0);

  const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'Export progress').click()]);
  const { format, version, book: id, records } = JSON.parse(read(PROGRESS_FILE));
  const exported = JSON.parse(read(await file.path()));
  expect(exported).toMatchObject({ format, version, book: id });
  expect(new Set(exported.records)).toEqual(new Set(records));

  await openExercise(page, 'pick');
  await expect(page.getByLabel('impl Display for Meter')).toBeChecked();
  await openExercise(page, 'name');
  await expect(page.getByLabel('Your answer')).toHaveValue('Sel');
  await openExercise(page, 'predict');
  await expect(page.getByLabel('runs to the end')).toBeChecked();
  await expect(page.getByLabel('What does it print?')).toHaveValue('3');
  await openExercise(page, 'fill');
  await expect(page.getByLabel('Gap 1').locator(':checked')).toHaveText('Display');
  await openExercise(page, 'order');
  await expect(page.locator('.blocks > li')).toContainText(['let mut total', 'total *= 2', 'println']);
  await page.goto(`${url}exercises/claims/double/`);
  await expect(page.getByRole('textbox', { name: 'Rust code editor' })).toHaveText(SOLUTION);
}

async function expectSchedule(page: Page) {
  await expect(page.getByText(/Start: Monday,? 11 January 2027/)).toBeVisible();
  await expect(page.locator('#pb-periods .dates')).toHaveText([/^11\s?–\s?17 January/, /^18\s?–\s?24 January/]);
}

test('the lock proves the whole book without a compiler, and loses no record', () => {
  const lock = readFileSync(join(RELEASE, 'book/proofbook.lock'));
  expect(build.stdout).toContain('0 proved now, 42 from the lock, 1 unchecked');
  expect(readFileSync(join(book, 'proofbook.lock')).equals(lock), 'the lock after build').toBe(true);

  // Without --frozen, an old record is proved again where its tool is there, as Node always is.
  const { status, stdout } = runProofbook(['check', book, '--json'], NO_COMPILER);
  expect(Object.keys(JSON.parse(read(book, 'proofbook.lock')).results)).toHaveLength(42);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    version: 1,
    ok: true,
    problems: [
      {
        file: 'chapters/01-claims.md',
        line: 26,
        column: 1,
        severity: 'warning',
        rule: 'compiler-warning',
        message: expect.stringContaining('unused variable: `unused`'),
        hint: expect.stringContaining('#![allow(unused_variables)]'),
        detail: expect.stringContaining('--> main.rs:1:5'),
      },
    ],
    listings: { proved: 2, recorded: 40, unchecked: 1 },
  });
});

test('the pages show the recorded verdicts and outputs', async ({ page }) => {
  for (const [chapter, listings] of Object.entries(LISTINGS)) {
    await page.goto(`${url}chapters/${chapter}/`);
    await expect(page.locator('.verdict')).toHaveCount(Object.keys(listings).length);
    for (const [id, texts] of Object.entries(listings)) {
      await expect(page.locator(`#${id} :is(.verdict, .output)`), id).toHaveText(texts);
    }
  }
  await openExercise(page, 'fill');
  await page.getByLabel('Gap 1').selectOption('Clone');
  await button(page, 'Check').click();
  await expect(page.locator('.feedback')).toContainText(/Not quite.*E0277/s);
});

test("the book's own words are used, and the interpreter is offered where the lock says it agrees", async ({
  page,
}) => {
  const download = page.getByRole('button', { name: /^Fetch the compiler \(\d+ MB\)$/ });
  await page.goto(`${url}chapters/claims/`);
  await expect(page.getByRole('navigation', { name: 'Sommaire' })).toBeVisible();
  await expect(page.locator('.exercise-list small').first()).toHaveText('Pick one');
  await button(page, 'Change').click();
  await button(page, 'Run').click();
  await expect(download).toBeVisible();

  await page.goto(`${url}exercises/claims/double/`);
  await page.getByRole('textbox', { name: 'Rust code editor' }).press('ControlOrMeta+Enter');
  await expect(download).toBeVisible();
});

test('what a browser stored shows whole, and is left as it is', async ({ page }) => {
  const stored: Record<string, string> = JSON.parse(read(RELEASE, 'local-storage.json'));
  await page.goto(url);
  await page.evaluate((items) => Object.assign(localStorage, items), stored);

  await expectWholeProgress(page);
  await page.goto(`${url}schedule/`);
  await expectSchedule(page);
  await expect(page.locator('#pb-periods .state')).toHaveText([
    'Overdue · 1 to read, 1 to solve',
    'This week · 1 to read',
  ]);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  // Opening an exercise has moved the place to continue at, and the export has put off the reminder to export.
  const lasting = (items: Record<string, string>) =>
    Object.entries(items).filter(([key, value]) => !key.includes(':reminder:') && !value.includes('"type":"place"'));
  expect(new Map(lasting(await page.evaluate(() => ({ ...localStorage }))))).toEqual(new Map(lasting(stored)));
});

test('an exported file imports whole', async ({ page }) => {
  await page.goto(`${url}progress/`);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Import a file').click()]);
  await chooser.setFiles(PROGRESS_FILE);
  await expect(page.locator('#pb-outcome')).toContainText('Imported “progress.json”');
  await expectWholeProgress(page);
});

test('a cohort link gives its dates', async ({ page }) => {
  const { pathname, search } = new URL(read(RELEASE, 'cohort-link.txt'));
  await page.goto(new URL(pathname + search, url).href);
  await expectSchedule(page);
});

test('the class report reads an exported file, and grades its answers as the release did', async ({ page }) => {
  await page.goto(`${url}report/?start=2027-01-11`);
  await page.locator('#pb-files').setInputFiles(PROGRESS_FILE);
  await expect(page.getByText('Learners: 1. Files read: 1. Files skipped: 0.')).toBeVisible();
  await expect(page.locator('#pb-grid tbody tr')).toHaveAccessibleName(
    'Zoë 李 4 solved tried solved with the solution shown solved solved solved (self-reported)',
  );
  await expect(page.locator('#pb-behind tbody td')).toHaveText(['1', '1', /^2026-12-\d\d$/]);
  await expect(page.locator('.chart > li')).toContainText(['impl Display for Vec<u8>', 'self', 'A whole float']);
  await page.getByRole('img', { name: 'solved (self-reported)' }).click();
  await expect(page.getByRole('dialog', { name: 'Zoë 李' }).getByText(SOLUTION)).toBeVisible();
});
