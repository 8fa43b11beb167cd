import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { parse } from 'smol-toml';
import { expect, test, vi } from 'vitest';
import { emitProjects } from '../../../assemble/projects.ts';
import { readSample, writeSample } from '../../../book/sample-book.test-helper.ts';
import { writeProject } from '../../../editions/project.ts';
import { codeExercise, fence } from '../../../exercises/code/sample.test-helper.ts';
import { exerciseProjects } from '../../../exercises/projects.ts';
import { Assets } from '../../../render/assets.ts';

const EXERCISES = {
  'exercises/a/1-double.md': codeExercise(
    { solution: 'fn double(n: u32) -> u32 { n * TWO }' },
    { starter: 'continues="../../chapters/1-a.md#two"' },
    'Use `TWO` from [](../../chapters/1-a.md).',
  ),
  'exercises/a/2-broken.md': codeExercise({ starter: 'fn double(' }),
};

const writeCargoWorkspace = ({ book, parsedExercises }, out) => writeProject('cargo', book, parsedExercises, out);
const filesOf = (book, parsedExercises) => exerciseProjects(book, parsedExercises).get('rust').files;

function read(files = EXERCISES) {
  const chapter = `# A\n${fence('rust id="two"', 'const TWO: u32 = 2;')}`;
  const { book, parsedExercises, problems } = readSample({
    'book.yaml': 'id: course',
    'chapters/1-a.md': chapter,
    ...files,
  });
  expect(problems).toEqual([]);
  return { book, parsedExercises };
}

test('cargo fails the starter and passes the solution, beside a crate that does not compile', () => {
  const out = join(writeSample({}), 'new', 'workspace');
  writeCargoWorkspace(read(), out);
  const cargoTest = (name) => spawnSync('cargo', ['test', '--offline', '-p', name], { cwd: out, encoding: 'utf8' });

  expect(cargoTest('a-broken').stderr).toContain('could not compile `a-broken`');
  expect(cargoTest('a-double')).toMatchObject({ status: 101, stdout: expect.stringContaining('0 passed; 1 failed') });
  const lib = join(out, 'exercises/a-double/src/lib.rs');
  copyFileSync(join(out, 'solutions/a-double.rs'), lib);
  // A copied file may keep its old modification time, which cargo uses to detect changes.
  spawnSync('cargo', ['clean', '--offline'], { cwd: out });
  expect(cargoTest('a-double')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 passed; 0 failed') });
}, 120_000);

test('the README holds the question, with its references in words and without the answers', () => {
  const { book, parsedExercises } = read();
  const readme = filesOf(book, parsedExercises).get('exercises/a-double/README.md');
  expect(readme).toContain('Use `TWO` from Chapter 1.');
  expect(readme).toContain('cargo test -p a-double');
  expect(readme).not.toContain('fn double');
});

test('crates get distinct plain names, and the dependencies that they use', () => {
  const { book, parsedExercises } = read({
    'Cargo.toml':
      '[dependencies]\nused-one = { workspace = true }\nother = "1"\n[workspace.dependencies]\nused-one = "2"',
    'exercises/a/1-café.md': codeExercise({ solution: 'use used_one::double;' }),
    'exercises/a/2-cafe.md': codeExercise(),
    'exercises/a/3-練習.md': codeExercise(),
  });
  const manifests = [...filesOf(book, parsedExercises)].filter(([path]) => path.endsWith('/Cargo.toml'));
  const crates = manifests.map(([, text]) => parse(text));
  expect(crates.map((crate) => crate.package.name)).toEqual(['a-cafe', 'a-cafe-2', 'exercise-a']);
  expect(crates[0].dependencies).toEqual({ 'used-one': { version: '2', features: [] } });
});

test('nothing is written over, or beside, what is there', () => {
  const out = writeSample({ 'Cargo.toml': 'mine' });
  expect(() => writeCargoWorkspace(read(), out)).toThrow('is not an empty folder');
  expect(() => writeCargoWorkspace(read(), join(out, 'Cargo.toml'))).toThrow('is not an empty folder');
  expect([readdirSync(out), readFileSync(join(out, 'Cargo.toml'), 'utf8')]).toEqual([['Cargo.toml'], 'mine']);
});

test('a book without code exercises has no workspace', () => {
  const { book, parsedExercises } = read({});
  const out = join(writeSample({}), 'out');
  expect(() => writeCargoWorkspace({ book, parsedExercises }, out)).toThrow('no exercises of the kind `code`');
  expect(existsSync(out)).toBe(false);
  expect(emitProjects(book, parsedExercises, new Assets(), '/')).toEqual([]);
});

test('the ZIP holds the same files, and the same bytes at any time', () => {
  const { book, parsedExercises } = read();
  const assets = new Assets();
  const [{ url }] = emitProjects(book, parsedExercises, assets, '/base/');
  expect(url).toMatch(/^\/base\/_assets\/\w+\/course-exercises\.zip$/);
  const entries = Object.entries(unzipSync(assets.files.get(url.slice('/base'.length)).content));
  const files = entries.map(([path, bytes]) => [path.replace('course-exercises/', ''), strFromU8(bytes)]);
  expect(new Map(files)).toEqual(filesOf(book, parsedExercises));

  vi.setSystemTime('2040-05-05');
  expect(emitProjects(book, parsedExercises, assets, '/base/')[0].url).toBe(url);
  vi.useRealTimers();
});
