import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';
import { programOf, ownCode } from '../src/book/listings/listing.ts';
import { readOption } from '../src/exercises/choice/options.ts';
import { findProgramFence } from '../src/exercises/fences.ts';
import { splitBlocks, textOf } from '../src/exercises/order/blocks.ts';
import { Pipeline } from '../src/pipeline/pipeline.ts';
import { projectOf } from '../src/pipeline/project.ts';
import { expect, site, test } from './support/index.ts';

// The answers come from the source files and the lock, never from the key in the page.
const root = fileURLToPath(new URL('..', import.meta.url));
const project = projectOf(root, { noProve: true }, { folder: root, pagesDir: `${root}src/pages` });
const { book, verdicts } = await new Pipeline(project).check();

const SLOW = { timeout: 120_000 };
const subjectOf = (exercise) => findProgramFence({ book, exercise, problems: [] })!.listing;

/** For each kind, how a learner enters a right or a wrong answer. */
const ENTER = {
  async choice(page: Page, exercise, rightly) {
    const options = exercise.question.findLast(({ type }) => type === 'list').children.map(readOption);
    const picks = options.filter(({ isRight }) => isRight === rightly).slice(0, rightly ? undefined : 1);
    for (const box of await page.getByRole('checkbox').all()) await box.uncheck();
    for (const { text } of picks) await page.locator(`input[value=${JSON.stringify(text)}]`).check();
  },
  async short(page: Page, exercise, rightly) {
    const [answer] = exercise.frontMatter.value.answers;
    await page.getByLabel('Your answer').fill(rightly ? answer : `${answer}x`);
  },
  async predict(page: Page, exercise, rightly) {
    const { outcome, stdout, diagnostics } = verdicts.get(subjectOf(exercise))!;
    const labels = { ran: 'runs to the end', rejected: 'does not compile', panicked: 'then panics' };
    await page.getByRole('radio', { name: labels[rightly ? outcome : 'ran'] }).check();
    if (rightly && outcome === 'rejected')
      await page.getByLabel('which line').fill(/--> .*:(\d+):/.exec(diagnostics)![1]!);
    if (outcome === 'ran') await page.getByLabel('What does it print?').fill(rightly ? stdout : `${stdout}more`);
  },
  async fill(page: Page, exercise, rightly) {
    const names = [...programOf(subjectOf(exercise)).matchAll(/__(\w+?)__/g)].map(([, name]) => name);
    for (const [index, name] of names.entries()) {
      const { right, wrong } = exercise.frontMatter.value.gaps[name];
      await page
        .getByRole('combobox')
        .nth(index)
        .selectOption({ value: rightly ? right[0] : wrong[0] });
    }
  },
  // The blocks start in a wrong order, and this book writes them in a right one.
  async order(page: Page, exercise, rightly) {
    const written = splitBlocks(subjectOf(exercise).lines).blocks.map((block, _, all) => textOf(block, all));
    const blocks = page.locator('.blocks > li');
    for (const [place, text] of rightly ? written.entries() : []) {
      const texts = await blocks.evaluateAll((nodes) => nodes.map(({ dataset }) => dataset.text));
      for (let at = texts.indexOf(text, place); at > place; at--) {
        await blocks.nth(at).getByRole('button', { name: 'Move up' }).click();
      }
    }
  },
  async code(page: Page, exercise, rightly) {
    const listing = exercise.listings.find(({ role }) => role === (rightly ? 'solution' : 'wrong'));
    await page.getByRole('textbox', { name: 'Rust code editor' }).press('ControlOrMeta+a');
    await page.keyboard.insertText(ownCode(listing));
  },
};

async function answerBothWays(page: Page, exercises) {
  const { url } = await site('book');
  const feedback = page.locator('.feedback');
  for (const exercise of exercises) {
    await test.step(exercise.id, async () => {
      await page.goto(url + exercise.route.slice(1));
      const check = page.getByRole('button', { name: 'Check', exact: true });
      await expect(check).toBeEnabled();
      for (const rightly of [false, true]) {
        await ENTER[exercise.kind](page, exercise, rightly);
        await check.click();
        const download = page.getByRole('button', { name: /^Download Rust/ });
        await expect(download.or(feedback.locator('[data-tone] > strong, .run-result').first())).toBeVisible(SLOW);
        if (await download.isVisible()) await download.click();
        // Code that does not compile is shown as such, and is no miss.
        const wrongly = exercise.kind === 'code' ? /Not quite\.|error(\[E\d+\])?:/ : 'Not quite.';
        await expect(feedback).toContainText(rightly ? 'Correct.' : wrongly, SLOW);
        if (exercise.kind === 'code') await expect(feedback).toContainText('Rust 1.78 interpreter');
      }
    });
  }
}

test.describe.configure({ mode: 'parallel' });

for (const [chapter, exercises] of Map.groupBy(book.exercises, ({ chapter }) => chapter.id)) {
  const quick = exercises.filter(({ kind }) => kind !== 'code');
  if (quick.length === 0) continue;
  test(`the exercises of ${chapter} are answered wrongly, then rightly`, async ({ page }) => {
    test.slow();
    await answerBothWays(page, quick);
  });
}

// The build has run every solution and wrong answer in the interpreter. These add the page, at seven seconds each.
const codeByChapter = [
  ...Map.groupBy(
    book.exercises.filter(({ kind }) => kind === 'code'),
    ({ chapter }) => chapter,
  ).values(),
];
for (const [title, exercises] of [
  ["each chapter's last code exercise", codeByChapter.map((all) => all.at(-1))],
  ['@wide: every other code exercise', codeByChapter.flatMap((all) => all.slice(0, -1))],
] as const) {
  test(`${title} is answered wrongly, then rightly, in the interpreter`, async ({ page }) => {
    expect(exercises.length).toBeGreaterThan(0);
    test.setTimeout(60_000 + exercises.length * 30_000);
    await answerBothWays(page, exercises);
  });
}
