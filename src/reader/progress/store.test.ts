import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { statusOf } from './history.ts';
import { newRecords } from './merge.ts';
import { otherDrafts } from './other-drafts.ts';
import { RecordStorage } from './storage.ts';
import { ProgressStore } from './store.ts';

/** A browser's storage, whose entries are its own properties, and a way to open tabs on it. */
function browser() {
  const limit = { characters: Infinity };
  const entries = Object.create({
    getItem: (key) => entries[key] ?? null,
    removeItem: (key) => Reflect.deleteProperty(entries, key),
    setItem(key, value) {
      if (Object.values(entries).join('').length + value.length > limit.characters) {
        throw new DOMException('', 'QuotaExceededError');
      }
      entries[key] = value;
    },
  });
  return { entries, limit, tab: (book = 'book') => new ProgressStore(new RecordStorage(book, () => entries)) };
}
const answers = (records) => records.map(({ answer }) => answer.join());

afterEach(() => vi.useRealTimers());

test('tabs that never hear of each other lose no attempt and no last draft', () => {
  const step = fc.record({ tab: fc.nat(2), id: fc.constantFrom('a', '__proto__'), isDraft: fc.boolean() });
  const property = fc.property(fc.array(step), (steps) => {
    const { tab } = browser();
    const tabs = [tab(), tab(), tab()];
    const lastDrafts = new Map();
    const attempts: string[] = [];
    for (const [index, { tab, id, isDraft }] of steps.entries()) {
      if (isDraft) {
        tabs[tab].saveDraft(id, [`${index}`]);
        lastDrafts.set(tab + id, `${index}`);
      } else {
        tabs[tab].recordAttempt(id, [`${index}`], false);
        attempts.push(`${index}`);
      }
    }
    const { history } = tab();
    expect(answers(history.all('attempt')).sort()).toEqual(attempts.sort());
    expect(answers(history.all('draft')).sort()).toEqual([...lastDrafts.values()].sort());
  });
  fc.assert(property, { seed: 4 });
});

test('a draft that is carried on at a later visit replaces the old one', () => {
  const { tab, entries } = browser();
  tab().saveDraft('a', ['one']);
  tab().saveDraft('a', ['one two']);
  expect(tab().exercise('a').draft.answer).toEqual(['one two']);
  expect(Object.keys(entries)).toHaveLength(1);
});

test('an import keeps both drafts, and new work wins over a clock that ran ahead', () => {
  const store = browser().tab();
  store.saveDraft('a', ['here']);
  const at = Date.now() + 1e9;
  const incoming = [
    { type: 'draft', id: 'a', at, answer: ['there'] },
    { type: 'chapter', id: 'c', at, read: true },
  ];
  store.change(newRecords(store.history.records, incoming));
  expect(answers(otherDrafts(store.history))).toEqual(['here']);
  store.saveDraft('a', ['here again']);
  store.setRead('c', false);
  expect(store.exercise('a').draft.answer).toEqual(['here again']);
  expect(answers(otherDrafts(store.history))).toEqual(['there']);
  expect(store.history.isRead('c')).toBe(false);
});

test.each([
  ['', undefined],
  ['wrong', 'tried'],
  ['wrong right wrong', 'solved'],
  ['right show', 'solved'],
  ['wrong show', 'shown'],
  ['show right', 'assisted'],
])('"%s" within one millisecond counts as %s', (steps, status) => {
  vi.useFakeTimers();
  const store = browser().tab();
  for (const step of steps.split(' ').filter(Boolean)) {
    if (step === 'show') store.recordShown('a');
    else store.recordAttempt('a', [], step === 'right');
  }
  expect(statusOf(store.exercise('a'))).toBe(status);
});

test('a reset spares other books, and a stale tab does not bring the old work back', () => {
  const { tab, entries } = browser();
  entries['proofbook:theme'] = 'dark';
  for (const book of ['book', 'book:2', 'book":']) tab(book).recordAttempt('a', ['old'], true);
  const stale = tab();
  tab().storage.erase();
  stale.recordAttempt('a', ['new'], false);
  expect(answers(tab().exercise('a').attempts)).toEqual(['new']);
  for (const book of ['book:2', 'book":']) expect(answers(tab(book).exercise('a').attempts)).toEqual(['old']);
  expect(entries['proofbook:theme']).toBe('dark');
});

test('full storage keeps the saved draft, takes what fits, and catches up when there is room', () => {
  const { tab, limit } = browser();
  const store = tab();
  const long = 'x'.repeat(500);
  store.saveDraft('a', ['short']);
  limit.characters = 400;
  store.saveDraft('a', [long]);
  store.setRead('c', true);
  expect([...store.storage.problems]).toEqual(['full']);
  expect(answers(store.history.all('draft'))).toEqual([long]);
  expect(answers(tab().history.all('draft'))).toEqual(['short']);
  expect(tab().history.isRead('c')).toBe(true);
  limit.characters = Infinity;
  store.recordShown('a');
  expect([...store.storage.problems]).toEqual([]);
  expect(answers(tab().history.all('draft'))).toEqual([long]);
});

test('blocked storage works from memory', () => {
  const store = new ProgressStore(
    new RecordStorage('book', () => {
      throw new DOMException('', 'SecurityError');
    }),
  );
  store.recordAttempt('a', ['x'], true);
  expect(statusOf(store.exercise('a'))).toBe('solved');
  expect([...store.storage.problems]).toEqual(['blocked']);
});

test.each(['', '{"version":1,', 'null', '[]', '{"version":1,"record":{"type":"draft","id":"a","at":1}}'])(
  'the unreadable value %j is set aside, reported once, and costs no other record',
  (raw) => {
    const { tab, entries, limit } = browser();
    tab().recordAttempt('a', ['x'], true);
    entries['proofbook:progress:"book":bad'] = raw;
    limit.characters = 0;
    expect(tab().storage.unreadable()).toEqual([['proofbook:progress:"book":bad', raw]]);
    limit.characters = Infinity;
    expect([...tab().storage.problems]).toEqual(['unreadable']);
    const later = tab();
    expect([...later.storage.problems]).toEqual([]);
    expect(later.storage.unreadable()).toEqual([[expect.stringContaining(':aside:'), raw]]);
    expect(later.exercise('a').attempts).toHaveLength(1);
  },
);

test('data of a newer version is left alone, even by a reset', () => {
  const { tab, entries } = browser();
  const newer = { 'proofbook:progress:"book":next': '{"version":2}' };
  Object.assign(entries, newer);
  const store = tab();
  store.setRead('c', true);
  expect([...store.storage.problems]).toEqual(['newer']);
  store.storage.erase();
  expect({ ...entries }).toEqual(newer);
});
