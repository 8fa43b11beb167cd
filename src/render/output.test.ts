import { readFileSync } from 'node:fs';
import { wcagContrast } from 'culori';
import { select, selectAll } from 'hast-util-select';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { expect, test } from 'vitest';
import { prepareForPrint } from '../editions/pdf/prepare.ts';
import { orderOf } from '../shared/written-order.ts';
import { verdictOutputs } from './output.ts';

const strings = { output: 'Output', standardError: 'Standard error', compilerMessage: 'Message', bothStreams: 'Both' };
const draw = (printed) => h('div', verdictOutputs(printed, strings));
const sample = (stdout) => toHtml(select('samp', draw({ stdout })).children);
const streams = (printed) => selectAll('pre', draw(printed)).map(({ properties }) => properties.dataStream);

test.each([
  ['\x1b[1;31m<b>\x1b[0m x\n', '<span class="ansi-bold ansi-red">&#x3C;b></span> x'],
  ['\x1b[38;2;200;60;60mx', '<span style="color:#c83c3c">x</span>'],
  ['\x1b[38;5;231mx', '<span style="color:#b3b3b3;color:light-dark(#b3b3b3,#ffffff)">x</span>'],
  ['\x1b[41m ', '<span style="color:#ffffff;background-color:#c0302b"> </span>'],
  ['\x1b[7mx', '<span class="ansi-inverse">x</span>'],
])('%j is drawn', (stdout, html) => {
  expect(sample(stdout)).toBe(html);
});

test("a compiler's message keeps its text, and any colours of its own", () => {
  const diagnostics = 'error: no\n  |\n1 | f(x)\n  |   ^ here\n  = note: why';
  const tree = draw({ diagnostics });
  expect(toString(tree)).toBe(diagnostics);
  expect(selectAll('.unbroken', tree).map(toString)).toEqual(['  |   ^', '  = note:']);
  expect(selectAll('span', draw({ diagnostics: 'error: \x1b[35mno' })).map(toString)).toEqual(['no']);
});

test('output that shows nothing has no block', () => {
  expect(streams({ stdout: 'wait\r\x1b[K\x1b[0m\n' })).toEqual([]);
});

test('streams that take turns are one block, in which standard error is marked', () => {
  const tree = draw({ stdout: 'a\nc\n', stderr: 'b\n', order: [2, 2, 2] });
  expect(toString(select('samp', tree))).toBe('a\nb\nc');
  expect(selectAll('samp .stderr', tree).map(toString)).toEqual(['b']);
  expect(selectAll('[data-label]', tree).map((it) => it.properties.dataLabel)).toEqual(['Standard error', 'Output']);
});

test.each([
  [undefined, ['stdout', 'stderr']],
  [
    [2, 2],
    ['stdout', 'stderr'],
  ],
  [
    [1, 9, 1],
    ['stdout', 'stderr'],
  ],
  [[0, 2, 2], ['both']],
])('the order %j gives %j', (order, expected) => {
  expect(streams({ stdout: 'a\n', stderr: 'b\n', order })).toEqual(expected);
});

test('an order joins the pieces of one stream', () => {
  expect(orderOf([true, true, false].map((isStderr) => ({ text: 'ab', isStderr })))).toEqual([0, 4, 2]);
});

test('the PDF keeps the colours of each line', () => {
  const tree = draw({ stdout: 'a \x1b[31mb\nc\x1b[0m\n' });
  prepareForPrint(tree, { base: '/' });
  expect(selectAll('[data-line]', tree).map(toString)).toEqual(['a b\n', 'c\n']);
  expect(selectAll('[data-line] > .ansi-red', tree).map(toString)).toEqual(['b', 'c']);
});

test('the 16 colours are legible in both themes', () => {
  const css = readFileSync(new URL('../site/styles/terminal.css', import.meta.url), 'utf8');
  const pairs = [...css.matchAll(/light-dark\((#\w+), (#\w+)\)/g)];
  expect(pairs).toHaveLength(16);
  for (const [pair, light, dark] of pairs) {
    expect(Math.min(wcagContrast(light, '#f4f0e8'), wcagContrast(dark, '#242220')), pair).toBeGreaterThan(4.5);
  }
});
