import { expect, test } from 'vitest';
import { grading as choice } from '../../../exercises/choice/grading.ts';
import { grading as code } from '../../../exercises/code/grading.ts';
import { grading as fill } from '../../../exercises/fill/grading.ts';
import { grading as order } from '../../../exercises/order/grading.ts';
import { grading as predict } from '../../../exercises/predict/grading.ts';
import { grading as short } from '../../../exercises/short/grading.ts';
import { rankByDifficulty } from './difficulty.ts';
import { gatherLearners } from './learners.ts';

const GRADINGS = { choice, short, predict, fill, order, code };
const exercise = (id, kind, key) => ({
  id,
  kind,
  key,
  grading: GRADINGS[kind],
  url: '',
  number: '',
  title: id,
  chapter: 0,
});
const EXERCISES = [
  exercise('choice', 'choice', { right: ['a', 'b'], wrong: ['x', 'y'] }),
  exercise('short', 'short', { answers: ['Box<T>'], ignoreCase: true }),
  exercise('predict', 'predict', { outcome: 'ran', stdout: '3\n' }),
  exercise('fill', 'fill', { right: [['x', 'y']], parts: ['x', 'y'] }),
  exercise('order', 'order', { right: [['x', 'y']], parts: ['x', 'y'] }),
  exercise('code', 'code'),
  exercise('unproved', 'predict'),
];
let clock = 0;
const attempt = (id, answer, correct = false) => ({ type: 'attempt', id, at: ++clock, answer, correct });
const file = (ids, name, ...records) => ({
  fileName: `${ids.join('+')}.json`,
  exportedAt: 1,
  records: [
    ...ids.map((id) => ({ type: 'learner', id, at: 1 })),
    { type: 'name', id: '', at: ++clock, name },
    ...records,
  ],
});
const gather = (...files) => gatherLearners(files, EXERCISES, 'en');

test('an answer in words that the exercise no longer has keeps its recorded result', () => {
  const reworded = ['choice', 'fill', 'order'];
  const [learner] = gather(
    file(['1'], 'A', ...reworded.map((id) => attempt(id, ['earlier', 'words'], id !== 'order'))),
  );
  expect(reworded.map((id) => learner.status(id))).toEqual(['solved', 'solved', 'tried']);
});

test('the file’s own verdict counts only where nothing can be graded', () => {
  const right = [['b', 'a'], ['box< t >'], ['ran', '3'], ['x', 'y'], ['x', 'y'], ['code'], ['ran']];
  const [boaster, modest] = gather(
    file(['1'], 'A', ...EXERCISES.map(({ id }) => attempt(id, ['y', 'x'], true))),
    file(['2'], 'B', ...EXERCISES.map(({ id }, index) => attempt(id, right[index], false))),
  );
  const solvedBy = (learner) => EXERCISES.map(({ id }) => id).filter((id) => learner.status(id) === 'solved');
  expect(solvedBy(boaster)).toEqual(['code', 'unproved']);
  expect(solvedBy(modest)).toEqual(['choice', 'short', 'predict', 'fill', 'order']);
});

test('files merge through a chain of ids, in any order, and a shared record counts once', () => {
  const shared = attempt('short', ['Rc']);
  const files = [file(['a'], 'Old', shared), file(['c'], 'New'), file(['a', 'b'], '', shared), file(['b', 'c'], '')];
  for (const learners of [gather(...files), gather(...files.toReversed())]) {
    expect(learners).toMatchObject([{ id: 'a', name: 'New', fileNames: { length: 4 } }]);
    expect(learners[0].results.get('short').attempts).toHaveLength(1);
  }
});

test('namesakes and the nameless stay apart, with tags that differ', () => {
  const learners = gather(
    file(['abcd1'], 'Sam Lee'),
    file(['abcd2'], 'sam  lee'),
    file(['zyxwv'], ''),
    file(['e'], 'Eve'),
  );
  expect(learners.map(({ tag }) => tag).sort()).toEqual(['abcd1', 'abcd2', 'zyxw', undefined]);
});

test('the hardest come first, and a wrong answer is common by its learners, not its repeats', () => {
  const learners = gather(
    file(['1'], 'A', ...[1, 2, 3].map(() => attempt('short', ['Rc'])), attempt('choice', ['a', 'b'])),
    file(['2'], 'B', attempt('short', ['Vec<T>']), attempt('short', ['Box<T>']), attempt('fill', ['x', 'y'])),
    file(['3'], 'C', attempt('short', ['vec <t>']), { type: 'shown', id: 'choice', at: 1 }),
  );
  expect(rankByDifficulty(EXERCISES, learners)).toMatchObject([
    { exercise: { id: 'short' }, tried: 3, missed: 3, commonWrong: { answer: ['Vec<T>'], count: 2 } },
    { exercise: { id: 'choice' }, tried: 2, missed: 1, commonWrong: undefined },
  ]);
});

test('one learner’s miss does not outrank what most of a large class missed', () => {
  const files = Array.from({ length: 20 }, (_, n) => file([`${n}`], '', attempt('short', [n > 4 ? 'no' : 'Box<T>'])));
  const learners = gather(...files, file(['keen'], '', attempt('fill', ['no'])));
  expect(rankByDifficulty(EXERCISES, learners).map(({ exercise }) => exercise.id)).toEqual(['short', 'fill']);
});
