import { h } from 'hastscript';
import { expect, test } from 'vitest';
import { readSample } from '../../book/sample-book.test-helper.ts';
import { checkedWith } from './inside-cover.ts';

test('the cover says how many listings were checked, unless all were', () => {
  const { config } = readSample({ 'chapters/a.md': '' }).book;
  const ran = h('p.verdict', { dataVerdict: 'ran' }, h('small', 'Node 24, output varies'));
  const unchecked = h('p.verdict', { dataVerdict: 'unchecked' });
  const claim = (...verdicts) => checkedWith([h('div', verdicts)], config);
  expect(claim(ran)).toEqual({ text: 'Checked with Node 24', isComplete: true });
  expect(claim(ran, unchecked)).toEqual({ text: '1 of 2 listings checked with Node 24', isComplete: false });
  expect(claim(unchecked)).toBeUndefined();
});
