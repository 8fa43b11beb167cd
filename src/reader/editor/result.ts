import type { TestResult } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { outputBox, outputSample } from '../outputs.ts';
import { text } from '../settings.ts';
import type { Run } from './runners.ts';

/** A mark and a word for each outcome, so that colour is never the only sign. */
const OUTCOMES = {
  ran: ['✓', 'verdictRan'],
  rejected: ['✗', 'verdictRejected'],
  panicked: ['!', 'verdictPanicked'],
  failed: ['!', 'verdictFailed'],
  stopped: ['!', 'verdictStopped'],
} as const;

function marked(mark: string, label: string): HTMLElement {
  return element('strong', {}, element('span', { class: 'verdict-mark', 'aria-hidden': 'true' }, mark), label);
}

function testItem({ name, passed, message }: TestResult): HTMLElement {
  const verdict = passed ? marked('✓', text('testPassed')) : marked('✗', text('testFailed'));
  const why = message.trim() === '' ? [] : [outputSample(message.trim())];
  return element('li', { 'data-passed': String(passed) }, verdict, ' ', element('code', {}, name), ...why);
}

/** Shows the verdict, the runner's name, each test's result and the output. `current` is the code now in the editor. */
export function resultView({ request, result, by }: Run, current: string): HTMLElement {
  const { outcome, tests } = result;
  const [mark, stringKey] = OUTCOMES[outcome];
  const passed = tests.filter((test) => test.passed).length;
  const countsTests = tests.length > 0 && outcome !== 'stopped';
  const headline = countsTests ? text('testsPassed', { passed, count: tests.length }) : text(stringKey);
  return element(
    'div',
    { class: 'run-result' },
    element('p', { class: 'verdict', 'data-verdict': outcome }, marked(mark, headline), ' ', element('small', {}, by)),
    ...(request.code === current ? [] : [element('p', { class: 'editor-note' }, text('editedSinceRun'))]),
    ...(tests.length > 0 ? [element('ul', { class: 'test-results' }, ...tests.map(testItem))] : []),
    ...outputBox(result),
  );
}
