// A hint never advises what is then refused.
import { expect, test } from 'vitest';
import { LANGUAGES } from '../languages/index.ts';
import { claimAttempts, followHints } from './hints.test-helper.ts';

const SETTINGS = {
  limits: { outputKilobytes: 1 },
  languages: {
    plain: { command: 'node', extension: 'js' },
    built: { command: 'node --check {file} && node {file}', extension: 'js' },
  },
};
const SCRIPTS = ['1', '(', 'null.x', 'process.exit(3)', 'console.log("x".repeat(2000))'];
const RUST = [
  'let _ = 1;',
  'let _: u8 = "";',
  'panic!();',
  'std::process::exit(3);',
  'print!("{}", "x".repeat(2000));',
  '#[test] fn fails() { panic!() }',
  '#[test] fn exits() { std::process::exit(0) }',
];

test.each([
  ['rust', ['', 'run varies', 'should_panic', 'no_run', 'compile_fail E0277', 'test_harness', 'lib crate=a'], RUST],
  ['js', ['run varies', 'throws="RangeError"', 'should_panic', 'no_run', 'compile_fail'], SCRIPTS],
  ['ts', ['run', 'throws', 'no_run', 'compile_fail TS2322'], SCRIPTS],
  ['plain', ['run', 'throws'], SCRIPTS],
  ['built', ['run', 'no_run', 'compile_fail'], SCRIPTS],
])('about a false claim in %s', async (language, claims, programs) => {
  const { followed, refused } = await followHints(claimAttempts(language, claims, programs), SETTINGS, false);
  expect(refused).toEqual([]);
  expect(followed).toBeGreaterThan(4);
});

const CLAIMS = ['run', 'ignore', 'no_run', 'compile_fail', 'should_panic'];
const WORDS = [
  ...new Set(LANGUAGES.flatMap(({ vocabulary }) => vocabulary.attributes)),
  'E0308',
  'rnu',
  'norun',
  'throw',
];

test.each([...LANGUAGES.map(({ id }) => id), 'plain', 'built', 'java', 'text'])(
  'about the words on a %s fence',
  async (language) => {
    const sets = [
      [],
      ...WORDS.flatMap((first, index) => [[first], ...WORDS.slice(0, index).map((second) => [first, second])]),
    ];
    const attempts = sets.flatMap((words) =>
      [[], ...(words.every((it) => CLAIMS.includes(it)) && words.length < 2 ? [['output']] : [])].map((blocks) => ({
        language,
        words,
        code: '1',
        blocks,
      })),
    );
    const { followed, refused } = await followHints(attempts, SETTINGS, true);
    expect(refused).toEqual([]);
    expect(followed).toBeGreaterThan(4);
  },
);
