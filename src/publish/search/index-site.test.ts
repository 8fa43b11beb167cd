// Builds real bundles and searches them with Pagefind's own browser code.
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { openIndex } from '../../reader/search/engine.ts';
import { search } from '../../reader/search/search.ts';
import { indexSite } from './index-site.ts';

const scratch = await mkdtemp(join(tmpdir(), 'proofbook-search-'));
afterAll(() => rm(scratch, { recursive: true, force: true }));

const code = (text) => `<code>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</code>`;
const section = (id, html, heading = 'Part') => `<h2 id="${id}">${heading}</h2><p>${html}</p>`;

async function build(bodies, language = 'en', pagesPerPart?) {
  const outDir = await mkdtemp(join(scratch, 'site-'));
  const pages = bodies.map((_, at) => ({ route: `/${at}/`, file: join(outDir, `${at}.html`) }));
  for (const [at, { file }] of pages.entries()) {
    await writeFile(file, `<main data-pagefind-body><h1>Handbook</h1>${bodies[at]}</main>`);
  }
  await indexSite({ outDir, pages, language, pagesPerPart });
  return join(outDir, 'pagefind');
}

async function open(bodies, language?, pagesPerPart?) {
  const folder = await build(bodies, language, pagesPerPart);
  const script = `${await readFile(join(folder, 'pagefind.js'), 'utf8')}\n// ${folder}`;
  vi.stubGlobal('fetch', async (url) => new Response(await readFile(join(folder, url.split('?')[0]))));
  const pagefind = await import(`data:text/javascript;base64,${Buffer.from(script).toString('base64')}`);
  const index = await openIndex(pagefind, { basePath: '/' });
  return async (query) =>
    (await Array.fromAsync(search(index, query))).map(({ route, excerpt, searched }) => ({
      searched,
      id: decodeURIComponent(route.split('#')[1] ?? route),
      excerpt: excerpt.map(({ text, marked }) => (marked ? `«${text}»` : text)).join(''),
    }));
}

describe('code', () => {
  const LISTINGS = {
    sized: 'fn show<U: ?Sized>(value: &U)',
    static: "const NAME: &'static str",
    error: 'fn main() -> Result<(), Box<dyn Error>>',
    path: 'type Failure = Box<dyn std::fmt::Debug + Send>;',
    dyn: 'fn draw(shape: &dyn Draw)',
    let: 'if let Some(x) = y {}',
    derive: '#[derive(Clone)]',
    macro: 'macro_rules! twice',
    from: 'u8::try_from(300)',
    e0277: 'error[E0277]: no',
    lifetime: "struct Parser<'a>;",
    mut: 'fn grow(&mut self)',
    turbofish: 'parse::<u8>()',
    range: '1..=9',
    impl: 'impl<T> Stack for Pile',
    arm: 'None => 0',
    crate: '$crate::helper()',
    self: 'let copy: Self;',
    bound: 'where T: Display',
    shapes: 'Vec<Box<dyn Shape>>',
  };
  const BARE = `sized static box dyn error if let derive macro rules try from a mut self impl t crate display shape? `;
  let find;
  beforeAll(async () => {
    find = await open([
      section('prose', BARE.repeat(5), 'Sized static self derive display crate'),
      Object.entries(LISTINGS)
        .map(([id, text]) => section(id, code(text)))
        .join(''),
      section('comment', code('// two trait objects')) + section('named', 'They implement running.', 'Trait objects'),
      section('lookalikes', code(`--> {:?} 'a' `.repeat(3))),
      section('long', `${'Filler text. '.repeat(40)}${code('a <<= b')}${' More filler.'.repeat(40)}`),
    ]);
  });

  test.each([
    ['?Sized', 'sized', '?Sized'],
    ['?sized', 'sized', '?Sized'],
    ['?Siz', 'sized', '?Sized'],
    ['?', 'sized', '?'],
    ["'static", 'static', "'static"],
    ['‘static', 'static', "'static"],
    ['Box<dyn Error>', 'error', 'Box<dyn Error>'],
    ['`Box < dyn  Error >`', 'error', 'Box<dyn Error>'],
    ['Box<dyn Debug>', 'path', 'Box<dyn std::fmt::Debug'],
    ['Box<dyn Shape>', 'shapes', 'Box<dyn Shape>'],
    ['&dyn', 'dyn', '&dyn'],
    ['＆dyn', 'dyn', '&dyn'],
    ['if let', 'let', 'if let'],
    ['#[derive]', 'derive', '#[derive'],
    ['macro_rules!', 'macro', 'macro_rules!'],
    ['try_from', 'from', 'try_from'],
    ['E0277', 'e0277', 'E0277'],
    ['e0277', 'e0277', 'E0277'],
    ["'a", 'lifetime', "'a"],
    ['&mut self', 'mut', '&mut self'],
    ['::<', 'turbofish', '::<'],
    ['->', 'error', '->'],
    ['..=', 'range', '..='],
    ['impl<T>', 'impl', 'impl<T>'],
    ['=>', 'arm', '=>'],
    ['$crate', 'crate', '$crate'],
    ['Self', 'self', 'Self'],
    ['T:Display', 'bound', 'T: Display'],
    ['helper', 'crate', 'helper'],
    ['stac pile', 'impl', 'Stack'],
    ['implementations', 'named', 'implement'],
    ['runs', 'named', 'running'],
  ])('%s finds and marks its section first', async (query, id, marked) => {
    const [first] = await find(query);
    expect(first).toEqual({ id, excerpt: expect.stringContaining(`«${marked}»`) });
    expect(first.excerpt).not.toMatch(/[ǂ\uE000-\uE002]/);
  });

  const ids = async (query) => (await find(query)).map(({ id }) => id);

  test('prose with the bare word follows the code', async () => {
    expect(await ids('?Sized')).toEqual(['sized', 'prose']);
  });

  test.each(['->', '?', "'a"])('%s as part of something longer is found later', async (query) => {
    expect((await ids(query)).indexOf('lookalikes')).toBeGreaterThan(0);
  });

  test('the section named by plain words comes before a comment that has them', async () => {
    expect(await ids('trait objects')).toEqual(['named', 'comment']);
  });

  test("a page's title finds the page once", async () => {
    expect((await ids('handbook')).sort()).toEqual(['/0/', '/1/', '/2/', '/3/', '/4/']);
  });

  test('a long section is cut around the match', async () => {
    const [{ excerpt }] = await find('<<=');
    expect(excerpt).toMatch(/^….{10,40}«<<=».{100,160}…$/);
  });

  test.each(['', 'axolotl', 'staticallyunheardof', '@@', 'ǂ', '"', '😀'])('%j finds nothing', async (query) => {
    expect(await ids(query)).toEqual([]);
  });
});

describe('words', () => {
  let find;
  beforeAll(async () => {
    find = await open(
      [
        section(
          'mention',
          `The orphan rule, again the orphan rule. ${code('// orphan rule')}`,
          'More on the orphan rule',
        ) +
          section('entry', 'Who may implement.', 'Orphan rule') +
          section('teaches', 'This is the <dfn data-term="orphan rule">orphan rule</dfn>.') +
          section('bounds', 'These are <dfn data-term="trait bound">limits</dfn>.') +
          section('ad-hoc', 'It is <dfn data-term="ad-hoc polymorphism">ad-hoc polymorphism</dfn>.') +
          section('asked', 'Data.', 'What is an object?') +
          section('object', 'An object, and an object.'),
        section('generics', 'Generics play a role in behaviour, and optimize it.') +
          section('log', code('undefined behavior E0277 impl')) +
          section('form', `A form, of four. ${code('T: ?Sized')}`) +
          section('from', `From here, from there. A ${code('where')} clause.`),
      ],
      'en',
      1,
    );
  });

  test.each([
    ['orphan rule', 'teaches'],
    ['Orphan rules', 'teaches'],
    ['trait bounds', 'bounds'],
    ['ad-hoc polymorphism', 'ad-hoc'],
    ['what is the orphan rule', 'teaches'],
    ['How does the orphan rule work?', 'teaches'],
    ['what does ?Sized mean?', 'form'],
    ['what is an object', 'asked'],
    ['where clause', 'from'],
    ['optimise', 'generics'],
    ['form', 'form'],
    ['genrics', 'generics', 'generics'],
    ['henerics', 'generics', 'generics'],
    ['implemnt', 'entry', 'implement'],
    ['orhpan rule', 'teaches', 'orphan rule'],
    ['orphanrule', 'teaches', 'orphan rule'],
    ['orphan role', 'teaches', 'orphan rule'],
    ['what is the orhpan rule?', 'teaches', 'orphan rule'],
    ['?Sizde', 'form', '?Sized'],
    ['orphan clause', 'from', 'clause'],
    ['wozu dient orphan rule', 'teaches', 'orphan rule'],
  ])('%s finds its section first', async (query, id, searched?) => {
    expect((await find(query))[0]).toMatchObject({ id, searched });
  });

  test('both spellings are found, the typed one first', async () => {
    expect((await find('behavior')).map(({ id }) => id)).toEqual(['log', 'generics']);
    expect((await find('behaviour')).map(({ id }) => id)).toEqual(['generics', 'log']);
  });

  test.each(['E0278', 'for axolotl'])('%s is not turned into something else', async (query) => {
    expect(await find(query)).toEqual([]);
  });
});

test.each(['en', 'zh-CN', 'ja', 'ru', 'ar', 'tlh'])('every script is found in a book in %s', async (language) => {
  const find = await open(
    [
      section('中文', '我们使用trait特征对象来实现动态分发。') +
        section('apart', '对象的特征。') +
        section('ja', 'トレイトは共通の振る舞いを定義します。') +
        section('ru', 'Типажи описывают поведение.') +
        section('ar', 'تصف السمات سلوكا مشتركا') +
        section('ko', '트레이트는 동작을 정의합니다') +
        section('code', code('T: ?Sized')),
    ],
    language,
  );
  const expected = {
    特征对象: '中文',
    态: '中文',
    trait: '中文',
    动态对象: '中文',
    振る舞い: 'ja',
    トレイト: 'ja',
    типаж: 'ru',
    السمات: 'ar',
    트레이트: 'ko',
    '?Siz': 'code',
  };
  for (const [query, id] of Object.entries(expected)) expect((await find(query))[0]?.id, query).toBe(id);
  expect((await find('特征对象'))[0].excerpt).toBe('我们使用trait«特征对象»来实现动态分发。');
});

test('code that the book lacks does not download every section that has a part of it', async () => {
  const find = await open([Array.from({ length: 100 }, (_, at) => section(`s${at}`, code('Box<dyn Draw>'))).join('')]);
  const fetching = vi.spyOn(globalThis, 'fetch');
  expect(await find('Box<dyn Nope>')).toEqual([]);
  expect(fetching.mock.calls.length).toBeLessThan(30);
});

test('an index in parts finds in each, and one part does not bury another', async () => {
  const common = Array.from({ length: 60 }, (_, at) =>
    section(`s${at}`, `Common words. ${code('Box<dyn Draw>')}`),
  ).join('');
  const find = await open([common, section('rare', `Common axolotl. ${code('Box<dyn Rare>')}`), common], 'en', 1);
  const fetching = vi.spyOn(globalThis, 'fetch');
  for (const query of ['common axolotl', 'Box<dyn Rare>']) expect((await find(query))[0].id).toBe('rare');
  expect(fetching.mock.calls.filter(([url]) => url.includes('fragment')).length).toBeLessThan(30);
  expect(await find('common')).toHaveLength(121);
});

test('an empty index loads and finds nothing', async () => {
  expect(await (await open([]))('trait')).toEqual([]);
});

test('the bundle is the same each time, and has no interface files', async () => {
  const bodies = [section('a', code('&dyn Draw')) + section('b', 'Words'), section('c', 'More words')];
  async function contents(folder) {
    const names = (await readdir(folder, { recursive: true })).filter((name) => name.includes('.')).sort();
    return Promise.all(names.map(async (name) => [name, await readFile(join(folder, name), 'base64')]));
  }
  const first = await contents(await build(bodies));
  for (const folder of await Promise.all([build(bodies), build(bodies)])) expect(await contents(folder)).toEqual(first);
  expect(first.map(([name]) => name).filter((name) => /\.(js|css|pagefind)$/.test(name))).toEqual([
    'pagefind-worker.js',
    'pagefind.js',
    'wasm.en.pagefind',
  ]);
});
