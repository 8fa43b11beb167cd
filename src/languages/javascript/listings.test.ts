import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { authorsBook, fence } from '../../pipeline/book.test-helper.ts';

const check = (...fences) => authorsBook({ 'chapters/a.md': fences.join('') }).check();

describe('continues', () => {
  test.each(['js', 'ts'])('in %s repeats no output, however late, and allows an import again', async (language) => {
    const first = `import path, {\n  sep,\n  basename,\n} from 'node:path'
      const later = (text = '') => setTimeout(() => console.log(text), 5)
      const ready = Promise.resolve(basename('a/b')).then((it) => (console.error(it), it))
      later('first')`;
    const { found, shown } = await check(
      fence(`${language} run id=a`, first),
      fence(`${language} run id=b continues=a`, "import { sep } from 'path';\nlater(await ready + sep.length)"),
      fence(
        `${language} run continues=b`,
        "import path from 'node:path';\nprocess.on('exit', () => console.log(path.extname('a.c')))",
      ),
    );
    expect(found).toEqual([]);
    expect(shown.map(({ stdout, stderr }) => stdout + stderr)).toEqual(['first\nb\n', 'b1\n', '.c\n']);
  });

  test.each(['js run', 'ts run', 'ts no_run'])('in `%s` explains a name that is declared again', async (info) => {
    const { problems } = await check(
      fence(`${info} id=a`, 'const n = 1;'),
      fence(`${info} continues=a`, 'const n = 2;'),
    );
    expect(problems).toMatchObject([{ detail: expect.stringContaining('continues has declared `n`') }]);
  });
});

test('messages number lines as the page does', async () => {
  const { found, shown } = await check(
    fence('js run id=a', 'function fail() {\n  throw new RangeError("no");\n}'),
    fence('js throws="RangeError" continues=a title="app.js" hidelines="~"', '~1;\n\nfail();'),
    fence('js compile_fail continues=a', '\nlet = = 1;'),
    fence('ts throws="TypeError" hidelines="~"', '~enum E {\n~  A,\n~}\ninterface I {}\nthrow new TypeError(E[0]);'),
  );
  expect(found).toEqual([]);
  expect(shown[1].stderr).toMatch(/^app\.js\n[^]*at fail \(app\.js\)\n.*\(app\.js:2:1\)/);
  expect(shown[2].diagnostics).toMatch(/^main\.js:2\n/);
  expect(shown[3].stderr).toMatch(/^main\.ts:2\n[^]*main\.ts:2:7/);
});

test('listings use the book’s packages, and only those that do depend on them', async () => {
  const manifest = (astro) => JSON.stringify({ dependencies: { shout: '^1', astro } });
  const installed = (version) => ({
    'node_modules/shout/package.json': JSON.stringify({ name: 'shout', version }),
    'node_modules/shout/index.js': `exports.shout = (text) => text.toUpperCase() + '${version}';`,
    'node_modules/shout/index.d.ts': 'export function shout(text: string): string;',
  });
  const book = authorsBook({
    ...installed('1.0.0'),
    'package.json': manifest('7'),
    'chapters/a.md': [
      fence('js run', "import { shout } from 'shout';\nconsole.log(shout('a'));"),
      fence('js throws', "require('shout').shout();"),
      fence('ts compile_fail TS2345', "import { shout } from 'shout';\nshout(1);"),
      fence('js run', "console.log(require('fs').readdirSync('.'));"),
    ].join(''),
  });
  const { found, shown } = await book.check();
  expect(found).toEqual([]);
  expect(shown.map(({ packages }) => packages)).toEqual([...Array(3).fill(['shout 1.0.0']), undefined]);
  expect([shown[0].stdout, shown[3].stdout]).toEqual(['A1.0.0\n', "[ 'main.js' ]\n"]);
  expect(shown[1].stderr).toMatch(/^node_modules\/shout\/index\.js:1\n/);

  for (const change of [installed('1.1.0'), { 'package.json': manifest('8') }, { 'pnpm-lock.yaml': 'a' }]) {
    book.write(change);
    expect((await book.check()).stats).toMatchObject({ proved: 3, recorded: 1 });
  }
  rmSync(join(book.root, 'node_modules'), { recursive: true });
  expect(await book.check({ frozen: true })).toMatchObject({ found: [], stats: { recorded: 4 } });
  const { problems } = await book.check({ fresh: true });
  expect(problems.map(({ rule }) => rule)).toEqual(Array(3).fill('missing-tool'));
});
