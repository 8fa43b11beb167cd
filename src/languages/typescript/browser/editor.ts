import { javascript } from '@codemirror/lang-javascript';
import { startIsolatedWorker } from '../../../reader/editor/isolated-worker.ts';
import type { EditorLanguage } from '../../../reader/editor/language.ts';
import { settings, text } from '../../../reader/settings.ts';
import { type Runner, RunnerError } from '../../../shared/run.ts';
import type { Runtime } from '../../../shared/settings.ts';
import { SCRIPT_WORDS } from '../../../shared/verdict-label.ts';
import { createInterpreter, fetchScript, startRunner } from '../../javascript/browser/interpreter.ts';
import { marksOf } from '../../javascript/shared/marks.ts';
import { asOneFile } from '../../javascript/shared/one-file.ts';
import type { ScriptRequest } from '../../script/shared/events.ts';
import { CheckerClient, type FromChecker } from '../shared/checker-client.ts';
import { typeMarks } from '../shared/messages.ts';
import { typedRunner } from '../shared/typed-runner.ts';

/** Has the checker parse its types, and the browser compile the checker, while the reader is typing. */
const REHEARSAL: ScriptRequest = {
  code: 'function first<T>(items: T[]): T | undefined { return items[0]; }',
  tests:
    "import assert from 'node:assert'; import test from 'node:test'; test('a', () => assert.equal(first([1]), 1));",
};

async function start(runtime: Runtime, signal: AbortSignal): Promise<Runner<ScriptRequest>> {
  const [script, runner] = await Promise.all([
    fetchScript(runtime, 'typescript-checker', signal),
    startRunner(runtime, signal),
  ]);
  const checker = new CheckerClient((receive) =>
    startIsolatedWorker(
      script,
      (message) => receive(message as FromChecker),
      () => receive(new RunnerError(text('runCrashed'))),
    ),
  );
  signal.throwIfAborted();
  signal.addEventListener('abort', () => checker.stop());
  return typedRunner((task, seconds) => checker.check(task, seconds), runner, text);
}

export function editorLanguage(): EditorLanguage<ScriptRequest> {
  const runtime = settings().languages.typescript?.runtime;
  return {
    editorName: text('typescriptEditorName'),
    mode: javascript({ typescript: true }),
    indent: '  ',
    verdictWords: SCRIPT_WORDS,
    interpreter:
      runtime &&
      createInterpreter(runtime, text('typescriptRunnerName', { version: runtime.version }), start, REHEARSAL),
    marksOf: (diagnostics, run) => [...typeMarks(diagnostics), ...marksOf(diagnostics, run)],
    elsewhere: { program: (request) => asOneFile(request, true), how: text('typescriptElsewhere') },
  };
}
