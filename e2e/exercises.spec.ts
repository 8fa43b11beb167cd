import type { Page } from '@playwright/test';
import { expect, expectAccessible, site, test } from './support/index.ts';

async function open(page: Page, path: string) {
  await page.goto((await site('exercises', { base: '/course/' })).url + path);
  return {
    check: () => page.getByRole('button', { name: 'Check' }).click(),
    feedback: page.locator('.feedback'),
  };
}

test('choice explains the pick, then every option, and gives hints one at a time', async ({ page }) => {
  const { check, feedback } = await open(page, 'exercises/basics/pick/');
  await check();
  await expect(feedback).toHaveText('Finish your answer first.');

  await page.getByLabel('Vec<u8>').check();
  await check();
  await expect(feedback).toContainText('Not quite.');
  await expect(page.locator('.why:visible')).toHaveText([/Wrong\. Neither the trait/]);

  await expect(page.getByText('Hint 2')).toBeHidden();
  await page.getByText('Hint 1').click();
  await expect(page.getByText('Hint 2')).toBeVisible();
  await expect(page.getByText('aardvark')).toBeHidden();

  await page.getByRole('button', { name: 'Try again' }).click();
  await page.getByLabel('Meter').check();
  await check();
  await expect(feedback).toContainText('Correct.');
  await expect(page.locator('.why:visible')).toHaveCount(3);
  await expect(page.getByText('zebra')).toBeVisible();

  await page.reload();
  await expect(page.getByLabel('Meter')).toBeChecked();
  await expect(feedback).toContainText('before');
});

test('shuffling moves the options, and leaves "None of the above" last', async ({ page }) => {
  const firsts = new Set();
  for (const step of [0.1, -0.1]) {
    await page.addInitScript((by) => {
      let value = 0.5;
      Math.random = () => (value += by);
    }, step);
    await open(page, 'exercises/basics/pick/');
    await expect(page.getByRole('button', { name: 'Check' })).toBeEnabled();
    await expect(page.locator('.option label').last()).toHaveText('None of the above');
    firsts.add(await page.locator('.option label').first().innerText());
  }
  expect(firsts.size).toBe(2);
});

test('a chapter and its exercises link to each other, and one is answered in place', async ({ page }) => {
  const { feedback } = await open(page, 'chapters/basics/');
  await page.getByLabel('Your answer').fill('self');
  await page.keyboard.press('Enter');
  await expect(feedback).toContainText('Not quite.');
  await page.getByLabel('Your answer').fill('Self');
  await page.keyboard.press('Enter');
  await expect(feedback).toContainText('Correct.');
  const ids = await page.locator('[id]').evaluateAll((nodes) => nodes.map(({ id }) => id));
  expect(ids).toEqual([...new Set(ids)]);

  await page
    .locator('.practise')
    .getByRole('link', { name: /Who may implement it/ })
    .click();
  await page.getByRole('link', { name: 'Chapter 1 · Printing' }).click();
  await expect(page.locator('h2:target')).toHaveText('Printing');
  await page.goBack();
  await page.getByRole('link', { name: 'All of the chapter’s exercises' }).click();
  await expect(page.locator('.exercise-list li')).toHaveCount(5);
});

test('a verdict or a notice comes into view, and Next leads through the exercises', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 400 });
  const { feedback } = await open(page, 'chapters/basics/');
  const steps = page.getByRole('navigation', { name: 'All of the chapter’s exercises' });
  /** Checks from the top of the page, where a click would scroll first. */
  async function checkFromAfar(expected: string) {
    await expect(page.getByRole('button', { name: 'Check' })).toBeEnabled();
    await page.locator('pb-exercise form').evaluate((form: HTMLFormElement) => {
      scrollTo(0, 0);
      form.requestSubmit();
    });
    await expect(feedback.getByText(expected)).toBeInViewport({ ratio: 1 });
  }

  await page.getByLabel('Your answer').fill('Self');
  await checkFromAfar('Correct.');
  await expect(feedback.getByRole('link')).toHaveCount(0);
  await page.locator('a[rel=next]').click();
  await expect(steps).toContainText('1 of 5');
  await checkFromAfar('Finish your answer first.');
  // A right answer opens the explanations above the verdict.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.getByLabel('Meter').check();
  await checkFromAfar('Correct.');
  await feedback.getByRole('link', { name: 'Next exercise' }).click();
  await expect(steps).toContainText('2 of 5');
  await expect(steps.getByRole('link', { name: /\(solved\)/ })).toHaveText([/^\s*1 /, /^\s*2 /]);
  await expect(feedback.getByRole('link', { name: 'Next exercise' })).toBeVisible();
});

test('predict shows no verdict until it is answered', async ({ page }) => {
  const { check, feedback } = await open(page, 'exercises/basics/predict/');
  await expect(page.locator('.verdict, .output').filter({ visible: true })).toHaveCount(0);
  await page.getByLabel('runs to the end').check();
  await page.getByLabel('What does it print?').fill('3.0');
  await check();
  await expect(feedback).toContainText('prints something else');
  await page.getByLabel('What does it print?').fill('3 \n');
  await check();
  await expect(feedback).toContainText('Correct.');
  await expect(page.locator('.output')).toHaveText('3');
});

test("fill fetches what rustc said about the learner's own pick, and only then", async ({ page }) => {
  const fetched: string[] = [];
  page.on('request', (request) => void (request.url().endsWith('results.json') && fetched.push(request.url())));
  const { check, feedback } = await open(page, 'exercises/basics/fill/');
  await page.getByLabel('Gap 1').selectOption('Clone');
  expect(fetched).toEqual([]);
  await check();
  await expect(feedback).toContainText(/Not quite[^]*E0277[^]*T: Clone \+ std::fmt::Display/);
  await page.getByLabel('Gap 1').selectOption('Display');
  await check();
  await expect(feedback).toContainText(/Correct[^]*7/);
  expect(fetched).toHaveLength(1);
});

test.describe('order', () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 800 } });
  const block = (page: Page, text: string) => page.locator('.blocks > li', { hasText: text });

  test('works by keyboard, touch and dragging', async ({ page }) => {
    const { check, feedback } = await open(page, 'exercises/basics/order/');
    await check();
    await expect(feedback).toContainText('Not quite.');

    const down = block(page, 'let mut').getByRole('button', { name: 'Move down' });
    await down.focus();
    for (let step = 0; step < 2; step++) await page.keyboard.press('Enter');
    await expect(down).toBeFocused();
    await check();
    await expect(feedback).toContainText('E0425');

    for (let step = 0; step < 2; step++) await block(page, 'println').getByRole('button', { name: 'Move down' }).tap();
    await block(page, 'let mut').locator('.grip').hover();
    await page.mouse.down();
    await page.mouse.move(300, 60, { steps: 10 });
    await page.mouse.up();
    await check();
    await expect(feedback).toContainText('Correct.');
  });
});

test('search finds a question, and never a hint, a why or an explanation', async ({ page }) => {
  await open(page, '');
  await page.keyboard.press('/');
  const dialog = page.getByRole('dialog');
  for (const secret of ['zebra', 'aardvark', 'neither']) {
    await dialog.locator('input').fill('which crate write');
    await expect(dialog).toContainText('Who may implement it');
    await dialog.locator('input').fill(secret);
    await expect(dialog).toContainText('Nothing found');
  }
});

for (const name of ['', 'pick/', 'name/', 'predict/', 'fill/', 'order/']) {
  test(`exercises/basics/${name} is accessible and fits a phone, with its solution open too`, async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 740 });
    await open(page, `exercises/basics/${name}`);
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: 'dark' });
    if (name) await page.getByText('Show the solution').click();
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
}

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('the question, the hints and the solution can be read', async ({ page }) => {
    await open(page, 'exercises/basics/pick/');
    await expect(page.getByText('needs JavaScript')).toBeVisible();
    await page.getByText('Hint 2').click();
    await page.getByText('Show the solution').click();
    await expect(page.getByText('aardvark')).toBeVisible();
    await expect(page.locator('.right-options')).toHaveText('impl Display for Meter');
  });
});
