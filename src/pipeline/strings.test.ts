import { expect, test } from 'vitest';
import { KINDS } from '../exercises/parse-exercises.ts';
import { LANGUAGES } from '../languages/index.ts';
import { COMMON_STRINGS } from '../shared/strings/index.ts';

const OWNERS = [
  { owner: 'src/shared/strings', strings: COMMON_STRINGS },
  ...LANGUAGES.map(({ id, strings = {}, browser }) => ({ owner: id, strings, inBrowser: browser?.strings })),
  ...[...KINDS].map(([id, { strings, browserStrings }]) => ({ owner: id, strings, inBrowser: browserStrings })),
];

test('no two languages or kinds have the same string key', () => {
  const uses = OWNERS.flatMap(({ owner, strings }) => Object.keys(strings).map((key) => ({ key, owner })));
  const repeated = [...Map.groupBy(uses, ({ key }) => key).values()].filter((same) => same.length > 1);
  expect(repeated).toEqual([]);
});

test.each([...KINDS])('the name of the kind %s is one of its own strings', (_id, { name, strings }) => {
  expect(strings).toHaveProperty(name, expect.stringMatching(/\S/));
});

test.each(OWNERS)('the browser strings of $owner are among its strings', ({ strings, inBrowser = {} }) => {
  expect(Object.keys(inBrowser).filter((key) => !(key in strings))).toEqual([]);
});
