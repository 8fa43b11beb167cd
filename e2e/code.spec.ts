import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { BIN, plainEnv } from './support/command.ts';
import { expect, expectAccessible, runProofbook, site, test, writeBook } from './support/index.ts';

const SLOW = { timeout: 90_000 };
const area = (body: string) => `impl Shape for Square {\n    fn area(&self) -> u32 { ${body} }\n}\n`;
const editorIn = (scope: Page | Locator) => scope.getByRole('textbox', { name: 'Rust code editor' });
const button = (scope: Page | Locator, name: string) => scope.getByRole('button', { name, exact: true });

async function open(page: Page, path: string) {
  await page.goto((await site('code')).url + path);
}

async function type(editor: Locator, code: string) {
  await editor.press('ControlOrMeta+a');
  await editor.page().keyboard.insertText(code);
}

/** Answers as the Playground would, and collects what was sent to it. */
async function mockPlayground(page: Page, status: number, json: object) {
  const sent: { code: string }[] = [];
  await page.route('https://playground.example/execute', (route) => {
    sent.push(route.request().postDataJSON());
    return route.fulfill({ status, json, headers: { 'access-control-allow-origin': '*' } });
  });
  return sent;
}

test('the interpreter is fetched on a click that states its size, then checks answers and runs listings', async ({
  page,
  context,
}) => {
  test.setTimeout(300_000);
  const downloads: string[] = [];
  context.on('request', (request) => /\.wasm|\.gz/.test(request.url()) && downloads.push(request.url()));
  await open(page, 'exercises/shapes/area/');
  const [editor, feedback] = [editorIn(page), page.locator('.feedback')];

  await page.evaluate(() =>
    addEventListener('pb-answered', () =>
      document.querySelector('main')!.append(Object.assign(document.createElement('p'), { textContent: '(attempt)' })),
    ),
  );
  await type(editor, area('self.0 + self.0'));
  await editor.press('ControlOrMeta+Enter');
  const download = page.getByRole('button', { name: /^Download Rust \(\d+ MB\)$/ });
  await expect(download).toBeVisible();
  expect(downloads).toEqual([]);
  const bar = page.getByRole('progressbar', { name: 'Downloading Rust' }).waitFor();
  await download.click();
  await bar;
  await expect(feedback).toContainText('Tests passed: 1 of 2 Rust 1.78 interpreter', SLOW);
  await expect(feedback.getByRole('listitem')).toHaveText([/✓Passed side_of_two/, /✗Failed side_of_three.*left: 6/s]);
  await expectAccessible(page);

  await type(editor, area('"nine"'));
  await button(page, 'Check').click();
  await expect(feedback.getByRole('group', { name: 'Compiler message' })).toContainText(/E0308.*\.rs:2:29/s, SLOW);
  await expect(editor.locator('.cm-lintRange-error')).toHaveText('"nine"');

  // The old compiler's refusal is no miss, and a current one is a click away.
  await type(editor, area('if let Some(n) = Some(self.0) && n > 0 { n * n } else { 0 }'));
  await button(page, 'Check').click();
  await expect(feedback).toContainText(/No verdict yet.*Your code may be right.*E0658/s, SLOW);
  await expect(feedback).not.toContainText(/Not quite|#!\[feature/);
  await expectAccessible(page);
  const sent = await mockPlayground(page, 500, { error: 'The operation timed out: deadline has elapsed' });
  await button(feedback, 'Ask a current compiler').click();
  await expect(feedback).toContainText('The Playground stopped this for taking too long');
  expect(sent).toHaveLength(1);

  await type(editor, area('loop {}'));
  await button(page, 'Check').click();
  await button(page, 'Stop').click();
  await expect(feedback).toHaveText('You stopped this run.');
  await expect(button(page, 'Check')).toBeFocused();
  await button(page, 'Reset').click();
  await button(page, 'Check').click();
  await expect(feedback).toContainText(/starting code, unchanged.*Tests passed: 0 of 2/s, SLOW);
  await expect(page.getByText('(attempt)')).toHaveCount(1);

  await type(editor, area('self.0 * self.0'));
  await button(page, 'Check').click();
  await expect(feedback).toContainText(/Correct.*Tests passed: 2 of 2/s, SLOW);

  expect(downloads.splice(0)).not.toEqual([]);
  await open(page, 'chapters/shapes/');
  const listing = page.locator('#square');
  await button(listing, 'Edit').click();
  await type(editorIn(listing), 'fn main() { println!("side {}", Square(7).0); }');
  await button(listing, 'Run').click();
  await expect(listing.getByRole('group', { name: 'Output' })).toHaveText('side 7', SLOW);
  await expect(listing.locator('.verdict:visible')).toHaveText('✓Compiles and runs Rust 1.78 interpreter');
  expect(downloads).toEqual([]);
});

test('a draft is kept, Reset can be undone, and the keyboard can leave', async ({ page }) => {
  await open(page, 'exercises/shapes/area/');
  const editor = editorIn(page);
  await type(editor, '// mine');
  await page.reload();
  await expect(editor).toHaveText('// mine');

  await button(page, 'Reset').click();
  await expect(editor).toContainText('todo!()');
  await button(page, 'Undo reset').click();
  await expect(editor).toHaveText('// mine');
  await button(page, 'Reset').click();
  await editor.press('ControlOrMeta+z');
  await expect(editor).toHaveText('// mine');

  await expect(editor).toHaveAccessibleDescription(/Esc and then Tab/);
  await editor.press('Tab');
  await expect(editor).toBeFocused();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(page.locator('summary', { hasText: 'Tests' })).toBeFocused();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);
});

test('the Playground is the only runner where the interpreter is not offered', async ({ page }) => {
  await open(page, 'exercises/shapes/newer/');
  const [editor, feedback] = [editorIn(page), page.locator('.feedback')];
  const check = button(page, 'Check on the Rust Playground');
  await expect(check).toHaveAccessibleDescription(/sends your code to playground\.example/);
  await expect(button(page, 'Check')).toHaveCount(0);
  await page.evaluate(() => addEventListener('pb-answered', () => document.body.append('(attempt)')));

  await mockPlayground(page, 500, { error: 'Too busy' });
  await type(editor, '// mine');
  await check.click();
  await expect(feedback.locator('[data-tone=notice]')).toContainText('Too busy');
  await expect(page.getByText('(attempt)')).toHaveCount(0);
  await expect(editor).toHaveText('// mine');

  const stderr = 'error[E0425]: cannot find function `<b>accepts</b>`\nerror: could not compile `playground`\n';
  const sent = await mockPlayground(page, 200, { success: false, exitDetail: '', stdout: '', stderr });
  await check.click();
  await expect(feedback).toContainText(/^✗Does not compile Rust Playground.*`<b>accepts<\/b>`/s);
  await expect(page.getByText('(attempt)')).toHaveCount(0);
  expect(sent).toMatchObject([{ code: expect.stringMatching(/\/\/ mine.*refuses_only_zero/s) }]);
});

test('the task, the editor and a long result are in view together, and a phone scrolls to the verdict', async ({
  page,
}) => {
  const stdout = 'a line\n'.repeat(80);
  await mockPlayground(page, 200, { success: false, exitDetail: '', stdout, stderr: `error: wrong\n${stdout}` });
  await open(page, 'exercises/shapes/newer/');
  const [check, feedback] = [button(page, 'Check on the Rust Playground'), page.locator('.feedback')];
  await type(editorIn(page), `${'// long\n'.repeat(60)}// last`);
  await check.click();
  await expect(feedback).toContainText('a line');
  const verdict = feedback.locator('strong').first();
  for (const part of [page.locator('h1'), page.locator('form > p').first(), page.locator('.editor'), check, verdict]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  await expectAccessible(page);
  await button(page, 'Contents').click();
  await expect(page.getByRole('navigation', { name: 'Contents' })).toBeInViewport();
  await page.keyboard.press('Escape');

  await page.setViewportSize({ width: 360, height: 500 });
  await editorIn(page).press('x');
  await page.keyboard.press('ControlOrMeta+Enter');
  // The result is taller than the window, so its start comes to rest under the header.
  await expect.poll(async () => Math.round((await feedback.boundingBox())!.y)).toBe(68);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('the home page has a listing to edit and run, and leads to the exercises', async ({ page }) => {
  await mockPlayground(page, 200, { success: true, exitDetail: '', stdout: 'remote\n', stderr: '' });
  await open(page, '');
  const showcase = page.locator('.showcase');
  await expect(showcase).toContainText(/area 9.*Choose “Edit”/s);
  await expect(showcase.getByRole('link', { name: 'From “Shapes”' })).toHaveAttribute('href', /shapes\/#square$/);
  await button(showcase, 'Edit').click();
  await button(showcase, 'Run on the Rust Playground').click();
  await expect(showcase.getByRole('group', { name: 'Output' })).toHaveText('remote');
  await page.getByRole('link', { name: 'Write code' }).click();
  await expect(page.locator('h1')).toHaveText('The area of a square');
});

test('a chapter loads the editor only on a click, and shows a draft before then', async ({ page }) => {
  await open(page, 'exercises/shapes/area/');
  await type(editorIn(page), '// mine');
  const scripts: Promise<string>[] = [];
  await open(page, '');
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  const hasEditor = async () => (await Promise.all(scripts)).join().includes('cm-content');
  await open(page, 'chapters/shapes/');
  const exercise = page.locator('pb-exercise');
  await expect(exercise.locator('[data-starter]')).toHaveText('// mine');
  expect(await hasEditor()).toBe(false);

  await button(exercise, 'Edit the code').click();
  await expect(editorIn(exercise)).toBeFocused();
  await expect(editorIn(exercise)).toHaveText('// mine');
  expect(await hasEditor()).toBe(true);
});

test("an edited listing sets the original's verdict aside, and is what Copy and the Playground get", async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, 'chapters/shapes/');
  const listing = page.locator('#square');
  await button(listing, 'Edit').click();
  await expect(editorIn(listing)).not.toContainText('trait Shape');
  await expect(listing.getByText('Compiles and runs')).toBeHidden();
  await expect(listing.getByText('area 9')).toBeHidden();

  await type(editorIn(listing), 'fn main() { edited() }');
  await button(listing, 'Copy').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^trait Shape.*edited\(\) }$/s);
  const sent = await mockPlayground(page, 200, { success: true, exitDetail: '', stdout: 'remote\n', stderr: '' });
  await button(listing, 'Run on the Rust Playground').click();
  await expect(listing.getByRole('group', { name: 'Output' })).toHaveText('remote');
  expect(sent[0]?.code).toContain('trait Shape');
  await expectAccessible(page);
  await editorIn(listing).press('x');
  await expect(listing.getByText('remote')).toBeHidden();

  await button(listing, 'Show the original').click();
  await expect(listing.getByText('area 9')).toBeVisible();
  await expect(editorIn(listing)).toBeHidden();

  await page.reload();
  await button(listing, 'Show your edit').click();
  await expect(editorIn(listing)).toContainText('edited()');
  await expect(listing.locator('.actions button:visible')).toHaveText([
    'Run on the Rust Playground',
    'Run in this browser',
    'Reset',
  ]);

  const newer = page.locator('#newer');
  await button(newer, 'Edit').click();
  await expect(newer.locator('.actions button:visible')).toHaveText(['Run on the Rust Playground', 'Reset']);
});

test('in the single-file edition, an exercise can be edited and copied with its tests', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.route('**/chapters/shapes/', async (route) => {
    const html = await (await route.fetch()).text();
    await route.fulfill({ contentType: 'text/html', body: html.replace('<html', '<html data-edition="file"') });
  });
  await open(page, 'chapters/shapes/');
  await page.getByRole('button', { name: /^Edit/ }).click();
  await type(editorIn(page), '// mine');
  await expect(page.locator('pb-exercise .actions button:visible')).toHaveText(['Copy with the tests', 'Reset']);
  await expect(page.getByText('run cargo test')).toBeVisible();
  await button(page, 'Copy with the tests').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/struct Square.*mine.*fn side_of_two/s);
});

for (const command of ['serve', 'dev']) {
  test(`\`${command} --run\` checks code with this machine's rustc, for a page that has the secret`, async ({
    page,
    request,
  }) => {
    test.slow();
    const read = (file: string) => readFileSync(new URL(`fixtures/code/${file}`, import.meta.url), 'utf8');
    const dir =
      command === 'serve'
        ? (await site('code')).dir
        : writeBook({
            'chapters/shapes.md': '# Shapes',
            'exercises/shapes/newer.mdx': read('exercises/shapes/02-newer.mdx'),
          });
    const args = [
      BIN,
      command,
      dir,
      '--run',
      '--port',
      '0',
      ...(command === 'dev' ? ['--no-prove', '--base', '/course/'] : []),
    ];
    const server = spawn(process.execPath, args, { env: plainEnv() });
    try {
      let output = '';
      server.stdout.on('data', (chunk) => (output += chunk));
      await expect.poll(() => output, SLOW).toMatch(/#run=\S+\s/);
      const [, url, secret] = /(http:\S+)#run=(\S+)/.exec(output)!;
      const headers = { Origin: 'https://other.example', Authorization: `Bearer ${secret}` };
      expect((await request.post(`${url}_proofbook/run`, { headers, data: { language: 'rust' } })).status()).toBe(403);

      await page.goto(`${url}#run=${secret}`);
      await expect(page).toHaveURL(url!, SLOW);
      await page.goto(`${url}exercises/shapes/newer/`);
      await expect(editorIn(page)).toBeVisible(SLOW);
      await type(editorIn(page), /role="solution".*\n([^]*?)```/.exec(read('exercises/shapes/02-newer.mdx'))![1]!);
      await button(page, 'Check').click();
      await expect(page.locator('.feedback')).toContainText(/Correct.*rustc 1\.\S+.* on this computer/s, SLOW);
    } finally {
      server.kill();
    }
  });
}

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });
  test('the starter, the given code, the tests and the solution can be read', async ({ page }) => {
    await open(page, 'exercises/shapes/area/');
    await expect(page.locator('[data-starter]').getByText('todo!')).toBeVisible();
    for (const [name, code] of [
      ['Given code', 'struct Square'],
      ['Tests', 'fn side_of_two'],
      ['Show the solution', 'self.0.pow(2)'],
    ] as const) {
      await expect(page.getByText(code)).toBeHidden();
      await page.getByText(name, { exact: true }).click();
      await expect(page.getByText(code)).toBeVisible();
    }
    await expect(page.locator('main')).not.toContainText('self.0 + self.0');
  });
});

test('`export cargo` writes a workspace once, and names an unknown format', async () => {
  const exercise = readFileSync(new URL('fixtures/code/exercises/shapes/02-newer.mdx', import.meta.url), 'utf8');
  const cwd = await writeBook({ 'chapters/a.md': '# A', 'exercises/a/b.mdx': exercise });
  const exportAs = (format: string) => runProofbook(['export', format, '--out', 'out'], { cwd });
  expect(await exportAs('crago')).toMatchObject({ status: 2, stderr: expect.stringContaining('mean `cargo`?') });
  expect(await exportAs('cargo')).toMatchObject({ status: 0 });
  expect(readFileSync(join(cwd, 'out/exercises/a-b/src/lib.rs'), 'utf8')).toContain('limit.is_some()');
  expect(await exportAs('cargo')).toMatchObject({ status: 2, stderr: expect.stringContaining('not an empty folder') });
});
