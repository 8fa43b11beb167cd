import type { RunResult, TestResult } from '../../shared/run.ts';
import { type VerdictWords, verdictLabel } from '../../shared/verdict-label.ts';
import { element } from '../dom.ts';
import { outputBox, outputSample } from '../outputs.ts';
import { text } from '../settings.ts';
import type { Run } from './runners.ts';

function marked(mark: string, label: string): HTMLElement {
  return element('strong', {}, element('span', { class: 'verdict-mark', 'aria-hidden': 'true' }, mark), label);
}

function testItem({ name, passed, wasNotRun, wasStopped, message, stdout = '', stderr = '' }: TestResult): HTMLElement {
  const heading = (mark: HTMLElement): (HTMLElement | string)[] => [mark, ' ', element('code', {}, name)];
  if (wasNotRun) return element('li', { 'data-passed': 'unknown' }, ...heading(marked('–', text('testNotRun'))));
  const failure = wasStopped ? marked('!', text('testStopped')) : marked('✗', text('testFailed'));
  const verdict = passed ? marked('✓', text('testPassed')) : failure;
  const why = message.trim() === '' ? [] : [outputSample(message.trim())];
  const printed = outputBox({ diagnostics: '', stdout, stderr });
  return element(
    'li',
    { 'data-passed': wasStopped ? 'unknown' : String(passed) },
    ...heading(verdict),
    ...why,
    ...printed,
  );
}

function headlineOf({ outcome, tests, doubt }: RunResult, words: VerdictWords | undefined): HTMLElement {
  const [mark, key] = verdictLabel(outcome, words);
  if (doubt?.isStrong) return marked('?', text('verdictInDoubt'));
  if (tests.length === 0 || outcome === 'stopped') return marked(mark, text(key));
  return marked(mark, text('testsPassed', { passed: tests.filter((test) => test.passed).length, count: tests.length }));
}

/**
 * Shows the verdict, the runner's name, each test's result and the output. `offer` asks a current compiler. It comes
 * first where this runner may be to blame, and last where it is only old.
 */
export function resultView(
  { result, by }: Run,
  isCurrent: boolean,
  offer: HTMLElement | undefined,
  words?: VerdictWords,
): HTMLElement {
  const { outcome, tests, doubt } = result;
  const note = doubt
    ? [element('div', { class: 'run-doubt' }, element('p', {}, doubt.text), ...(offer ? [offer] : []))]
    : [];
  // What a test has printed is shown with that test.
  const rest = tests.some(({ wasNotRun }) => !wasNotRun)
    ? { ...result, stdout: '', stderr: '', order: undefined, ...result.outsideTests }
    : result;
  const verdict = { class: 'verdict', 'data-verdict': doubt?.isStrong ? 'unchecked' : outcome };
  return element(
    'div',
    { class: 'run-result' },
    element('p', verdict, headlineOf(result, words), ' ', element('small', {}, by)),
    ...(isCurrent ? [] : [element('p', { class: 'editor-note' }, text('editedSinceRun'))]),
    ...(doubt?.isStrong ? note : []),
    ...(tests.length > 0 ? [element('ul', { class: 'test-results' }, ...tests.map(testItem))] : []),
    ...outputBox(rest),
    ...(doubt?.isStrong || !offer ? [] : note),
  );
}
