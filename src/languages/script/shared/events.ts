// How a harness reports a run of a reader's code, from a worker or from a process.
import type { RunRequest, RunResult, TestResult } from '../../../shared/run.ts';
import type { TranslateRun } from '../../../shared/strings/editor.ts';
import type { Piece } from '../../../shared/terminal.ts';
import { orderOf } from '../../../shared/written-order.ts';

/** The prelude runs first, and what it prints is not shown. */
export interface ScriptRequest extends RunRequest {
  stdin?: string;
  /** Its inputs in base64, by their paths from its folder. */
  files?: Record<string, string>;
}

export type RunEvent =
  | ({ type: 'output' } & Piece)
  /** Tests that will be run, where that is known beforehand. One that never begins has not passed. */
  | { type: 'plan'; names: string[] }
  | { type: 'begin'; name: string }
  /** Of the test that began last. One that turns out to be skipped is not counted. */
  | { type: 'result'; passed: boolean; message: string; wasSkipped?: boolean }
  /** With tests, `ran` says only that the harness got to its end. */
  | { type: 'end'; outcome: 'ran' | 'rejected' | 'panicked' | 'failed'; diagnostics?: string };

/** Gathers a run's events into its result. */
export class RunRecorder {
  /** The length of all that has been printed. */
  printed = 0;
  readonly #pieces: Piece[] = [];
  readonly #tests: TestResult[] = [];
  readonly #planned: string[] = [];
  readonly #outsideTests = { stdout: '', stderr: '' };
  #current: TestResult | undefined;
  #end: Extract<RunEvent, { type: 'end' }> | undefined;

  add(event: RunEvent): void {
    if (event.type === 'output') {
      this.printed += event.text.length;
      this.#pieces.push(event);
      const stream = event.isStderr ? 'stderr' : 'stdout';
      const owner = this.#current ?? this.#outsideTests;
      owner[stream] = (owner[stream] ?? '') + event.text;
    } else if (event.type === 'plan') this.#planned.push(...event.names);
    else if (event.type === 'begin') {
      if (this.#planned.includes(event.name)) this.#planned.splice(this.#planned.indexOf(event.name), 1);
      this.#tests.push((this.#current = { name: event.name, passed: false, message: '' }));
    } else if (event.type === 'result') {
      Object.assign(this.#current ?? {}, { passed: event.passed, message: event.message });
      if (event.wasSkipped && this.#current) this.#tests.pop();
      this.#current = undefined;
    } else this.#end ??= event;
  }

  /** `stopReason` is set if a limit ended the run. */
  finish({ tests: testCode }: RunRequest, translate: TranslateRun, stopReason?: string): RunResult {
    const cutShort = this.#current;
    if (cutShort)
      Object.assign(cutShort, { message: stopReason ?? translate('runTestCutShort'), wasStopped: Boolean(stopReason) });
    const notRun = this.#planned.map((name) => ({ name, passed: false, message: '', wasNotRun: true }));
    const tests = [...this.#tests, ...notRun];
    const pieces = [...this.#pieces];
    const textOf = (isStderr: boolean): string =>
      pieces.flatMap((it) => (it.isStderr === isStderr ? it.text : [])).join('');
    let outcome: RunResult['outcome'] = stopReason ? 'stopped' : (this.#end?.outcome ?? 'failed');
    const passesTests = tests.length > 0 && tests.every(({ passed }) => passed);
    if (outcome === 'ran' && testCode !== undefined && !passesTests) outcome = 'failed';

    const ranNoTest = outcome === 'failed' && testCode !== undefined && tests.length === 0;
    const note = ranNoTest ? translate('runNoTests') : !cutShort && stopReason;
    const outsideTests = { ...this.#outsideTests };
    if (note) {
      const isMidLine = pieces.length > 0 && !pieces.at(-1)?.text.endsWith('\n');
      const text = `${isMidLine ? '\n' : ''}${note}\n`;
      pieces.push({ text, isStderr: true });
      outsideTests.stderr += text;
    }
    const diagnostics = this.#end?.diagnostics ?? '';
    const printed = { stdout: textOf(false), stderr: textOf(true), order: orderOf(pieces) };
    return { outcome, diagnostics, ...printed, tests, outsideTests };
  }
}
