import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { languagesOf } from '../../languages/index.ts';
import { readBookConfig } from '../../pipeline/read.ts';
import { programOf } from './listing.ts';
import { readListings } from './read-listings.ts';

const folder = mkdtempSync(join(tmpdir(), 'proofbook-listings-'));
const root = join(folder, 'book');
mkdirSync(join(root, 'chapters'), { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));
const config = { ...readBookConfig(root), languages: { ruby: { command: 'ruby' } } };
const languages = languagesOf(config);

/** Each fence is its info string and then its code. The first is on line 10, the next on line 20. */
function read(texts, context = {}, followsPrevious = true) {
  const problems = [];
  const fences = texts.map((text, index) => {
    const [info, ...code] = text.split('\n');
    const at = { file: 'chapters/a.md', line: 10 * (index + 1), column: 1 };
    return { info, code: code.join('\n'), at, followsPrevious };
  });
  const listings = readListings(fences, { root, config, languages, problems, libraries: new Map(), ...context });
  return { listings, last: listings.at(-1), said: problems.map((it) => `${it.at.line}: ${it.message} ${it.hint}`) };
}
const shown = ({ lines }) => lines.filter(({ hidden }) => !hidden).map(({ text }) => text);
const saying = (text) => [expect.stringContaining(text)];

describe('attributes', () => {
  test.each([
    ['Rust', { language: 'rust', claim: 'runs', options: { edition: '2024', playground: true } }],
    ['rs,compile_fail,E0599,E0277,E0277', { claim: 'rejected', errorCodes: ['E0277', 'E0599'] }],
    ['rust should_panic edition2021 editable', { claim: 'throws', options: { edition: '2021' }, editable: true }],
    ['rust,no_run,noplaypen', { claim: 'compiles', options: { playground: false } }],
    ['rust,ignore', { claim: 'ignore', options: { playground: false }, lines: [] }],
    ['rust,ignore,mdbook-runnable', { claim: 'ignore', options: { playground: true } }],
    ['rust,ignore,ignore-windows', { claim: 'runs', options: { ignoredTargets: ['windows'] } }],
    ['rust,test_harness,standalone_crate', { options: { testHarness: true, standalone: true }, lines: [] }],
    [
      'rust,proc_macro crate=m',
      { claim: 'compiles', library: 'm', options: { crate: { name: 'm', type: 'proc-macro' } }, lines: [] },
    ],
    ['rust varies arch=x86_64 role=any', { varies: true, options: { arch: 'x86_64' }, role: 'any' }],
    ['rust {2-3,2} /a/\n# h\na\nb\nc', { highlightedLines: [2, 3], highlightMeta: '/a/' }],
    ['py run\n# a', { language: 'python', claim: 'runs', lines: [{ text: '# a', hidden: false }] }],
    ['python hidelines=~\n  ~a', { claim: 'none', lines: [{ text: '  a', hidden: true }] }],
    ['ruby run', { claim: 'runs' }],
    ['', { language: 'text', claim: 'none' }],
    ...['rst', 'just', 'toml,ignore', 'java wrap x=1', 'constructor'].map((info) => [info, { claim: 'none' }]),
  ])('reads %j', (fence, expected) => {
    expect(read([fence])).toMatchObject({ last: expected, said: [] });
  });

  test.each([
    ['rust,compile-fail', '10: Unknown attribute `compile-fail`. Did you mean `compile_fail`?'],
    ['rust,compile_fail,e277', 'Did you mean `E0277`?'],
    ['rust edition=2021', 'Write `edition2021`'],
    ['rust captoin="a"', 'Did you mean `caption`?'],
    ['rust id', '`id` needs a value.'],
    ['rust id=""', '`id` is empty.'],
    ['rust id="a', 'no closing quote'],
    ['python rnu', 'Did you mean `run`?'],
    ['js run test_harness', 'does not apply to `js`'],
    ...['rsut,compile_fail', 'ruts', 'rst,no_run', 'rust.ignore'].map((info) => [info, 'Did you mean `rust`?']),
    ['ouptut', 'Did you mean `output`?'],
    ['compile_fail,E0277', 'Write `rust,compile_fail,E0277`.'],
    ['ignore,rust', 'Write `rust,ignore`.'],
    ['rust,no_run,should_panic', 'contradict'],
    ['rust,edition2018,edition2021', 'contradict'],
    ['rust,E0277', 'needs `compile_fail`'],
    ['java run', 'no toolchain to run `java`'],
    ['pyhton run', 'Did you mean `python`?'],
    ['python varies', 'needs `run`'],
    ['rust,lib', "needs the crate's name"],
    ['rust crate=a', 'needs the kind of crate'],
    ['rust,lib crate=a-b', "cannot be a crate's name"],
    ['rust arch=amd64', 'Did you mean `x86_64`?'],
    ['rust {2-99999999999}', 'the listing shows only 1.'],
    ['java continues=a', 'listing can continue another'],
  ])('refuses %j, and still gives a listing to show', (info, text) => {
    const { last, said } = read([`${info}\ncode`]);
    expect([said, last.claim, shown(last)]).toEqual([saying(text), 'none', ['code']]);
  });
});

describe('output', () => {
  test('goes to the listing before it', () => {
    const { listings, said } = read(['rust', 'output\na\nb']);
    expect(listings).toMatchObject([{ expectedOutput: { text: 'a\nb', at: { line: 20 } } }, undefined]);
    expect(said).toEqual([]);
  });

  test.each([
    [['output'], 'no listing right before'],
    [['rust', 'output', 'output'], '30: This `output` fence has no listing'],
    [['rust,compile_fail', 'output'], 'is not run'],
    [['python', 'output'], 'is not run'],
    [['rust,varies', 'output'], 'varies'],
    [['rust', 'output flie=a'], 'Did you mean `file`?'],
    [['rust,nope', 'output'], '10: Unknown attribute'],
  ])('gives one error for %j', (fences, text) => expect(read(fences).said).toEqual(saying(text)));

  test('does not reach across prose', () => {
    expect(read(['rust', 'output'], {}, false).said).toEqual(saying('no listing right before'));
  });
});

describe('continues and crates', () => {
  test('a chain hands on items, crates and the architecture, also across pages', () => {
    const first = read(['rust,lib crate=kit', 'rust id=a arch=arm\nstruct A;\nkit::f();']);
    const findListing = (reference) => (reference === './0.md#a' ? first.last : undefined);
    const { last } = read(['rust id=b continues=./0.md#a\nstruct B;', 'rust continues=b\nfn main() {}'], {
      findListing,
    });
    expect(programOf(last)).toBe('struct A;\n\nstruct B;\n\nfn main() {}\n');
    expect(last.options).toMatchObject({ uses: [first.listings[0]], arch: 'arm', playground: false });
  });

  test('a later crate replaces an earlier one, unless it does not compile', () => {
    const libraries = new Map();
    const { listings } = read(['rust,lib crate=k', 'rust,lib crate=k', 'rust,lib,compile_fail crate=k'], { libraries });
    expect(read(['rust\nk::f();'], { libraries }).last.options.uses).toEqual([listings[1]]);
  });

  test.each([
    [['rust id=meter', 'rust continues=metre'], '20: There is no earlier listing `metre`. Did you mean `meter`?'],
    [['rust continues=a', 'rust id=a'], 'does not come before'],
    [['rust id=a continues=a'], 'does not come before'],
    [['rust,compile_fail id=a', 'rust continues=a'], 'does not compile'],
    [['js id=a', 'rust continues=a'], 'is not Rust'],
  ])('refuses %j', (fences, text) => expect(read(fences).said).toEqual(saying(text)));
});

describe('includes', () => {
  const program = ['fn main() {', '    // ANCHOR: a', '    let s = "', '    # b";', '    // ANCHOR_END: a', '}'];
  const files = {
    'main.rs': program.join('\r\n'),
    'part.rs': 'const ANCHOR: u8 = 1;\n// ANCHOR: a\nstruct A;\n// ANCHOR_END: a\n// ANCHOR: open\n',
    'a.py': 'if a:\n  # ANCHOR: x\n  if b:\n    c\n  # ANCHOR_END: x\n  d\n  # ANCHOR: x\n  e\n  # ANCHOR_END: x\n',
    'out.txt': ' hello\n',
    'chapters/a.md': '',
    '../outside.rs': '',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);

  test('a part of a program brings the rest along, and its strings stay as they are', () => {
    const { last } = read(['rust file=../main.rs#a']);
    expect(shown(last)).toEqual(['let s = "', '    # b";']);
    expect(programOf(last)).toBe('fn main() {\nlet s = "\n    # b";\n}\n');
  });

  test.each([
    ['rust file=../part.rs#a', 'fn main() {\nstruct A;\n}\n'],
    ['rust,lib crate=k file=../part.rs#a', 'const ANCHOR: u8 = 1;\nstruct A;\n'],
    ['python file=../a.py#x', 'if b:\n  c\ne\n'],
    ['python file=../a.py#L3-L6', 'if b:\n  c\nd\n'],
    ['python file=../a.py#3-4', 'if b:\n  c\n'],
    ['text file=../out.txt', ' hello\n'],
  ])('reads %s', (fence, expected) => expect(programOf(read([fence]).last)).toBe(expected));

  test('an output can be included', () => {
    expect(read(['rust', 'output file=../out.txt']).listings[0].expectedOutput.text).toBe(' hello');
  });

  test.each([
    ['no.rs', '10: There is no file `chapters/no.rs`.'],
    ['..', 'is not a file'],
    ['../part.rs#opne', 'Did you mean `open`?'],
    ['../part.rs#open', 'opened at part.rs:5, is never closed'],
    ['../part.rs#L2-L6', 'whose last line is 5'],
    ['../part.rs#3-2', 'is not a range'],
    ['../part.rs\ncode', 'both `file` and code'],
    ['a.md', 'includes itself'],
    ['../../outside.rs', 'outside the book'],
    [join(folder, 'outside.rs'), 'outside the book'],
  ])('refuses %j', (file, text) => {
    expect(read([`rust file=${file}`])).toMatchObject({ last: { claim: 'none' }, said: saying(text) });
  });

  // Making a symbolic link needs a privilege on Windows.
  test.skipIf(process.platform === 'win32').each([
    ['away', '../outside.rs', 'outside the book'],
    ['loop', 'loop', 'a loop of symbolic links'],
    ['page', 'chapters/a.md', 'includes itself'],
  ])('refuses the link %s', (name, target, text) => {
    symlinkSync(target, join(root, name));
    expect(read([`rust file=../${name}`]).said).toEqual(saying(text));
  });
});
