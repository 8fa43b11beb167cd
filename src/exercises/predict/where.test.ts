import { expect, test } from 'vitest';
import { fence, renderSample } from '../../pipeline/rendered-sample.test-helper.ts';
import { grading } from './grading.ts';

test.each([
  ['# let a = String::new();\nlet b = a;\n\ndrop(a);', [3]],
  ['let _: u8 = "a";\nlet _ = 1;\nlet _: bool = 1;', [1, 3]],
  ['trait T { fn f(&self); }\nimpl T for u8 {\n}', [2]],
  ['# let _: u8 = "a";\nlet _ = 1;', undefined],
])('the key of `%s` has the lines %j', async (code, lines) => {
  const { bodies } = await renderSample({
    'chapters/a.md': '# A',
    'exercises/a/q.md': `---\nkind: predict\n---\n${fence('rust', code)}`,
  });
  const key = JSON.parse(/data-key="(.*?)"/.exec(bodies.get('/exercises/a/q/').html)[1].replaceAll('&#x22;', '"'));
  expect(key.lines).toEqual(lines);
});

test('an answer needs one of those lines, unless it is from before the line was asked', () => {
  const key = { outcome: 'rejected', stdout: '', lines: [1, 3] };
  const answers = [['rejected', '', '3'], ['rejected', '', '2'], ['rejected'], ['panicked']];
  expect(answers.map((answer) => grading.isRight(key, answer))).toEqual([true, false, true, false]);
});
