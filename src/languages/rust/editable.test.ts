import { expect, test } from 'vitest';
import { readSample } from '../../book/sample-book.test-helper.ts';
import { editableRequest } from './editable.ts';

function requestFor(code, info = '') {
  const source = `# A\n\`\`\`rust id="a"\nstruct A;\n\`\`\`\n\`\`\`rust,editable${info}\n${code}\n\`\`\``;
  return editableRequest(readSample({ 'chapters/a.md': source }).book.chapters[0].listings[1]);
}

test('the editor holds all but the inherited lines, indented except inside strings', () => {
  expect(requestFor('# let a = A;\nlet s = "x\ny";', ' continues="a"')).toEqual({
    prelude: 'struct A;\n\n',
    code: 'fn main() {\n    let a = A;\n    let s = "x\ny";\n}\n',
    edition: '2024',
  });
});

test('a crate attribute stays above what is inherited', () => {
  const { prelude, code } = requestFor('#![allow(unused)]\nfn main() {}', ' continues="a"');
  expect([prelude, code]).toEqual([undefined, '#![allow(unused)]\nstruct A;\n\nfn main() {}\n']);
});

test('tests are not a program to edit', () => {
  expect(requestFor('#[test] fn t() {}', ',test_harness')).toBeUndefined();
});
