import type { Runner } from '../../../shared/run.ts';
import type { TranslateRun } from '../../../shared/strings/editor.ts';
import { type JavaScriptRequest, sourcesOf } from '../../javascript/shared/sources.ts';
import { RunRecorder, type ScriptRequest } from '../../script/shared/events.ts';
import type { CheckResult, CheckTask } from './protocol.ts';

export const CHECKED_FILE = /\.([cm]?[jt]s|json)$/;
/** The first check also parses the types of JavaScript and of Node, which is slow on a phone. */
const CHECK_SECONDS = 30;

export function taskOf(request: ScriptRequest): CheckTask {
  // That comment would let any answer pass the check. The replacement has the same length.
  const checked = (code = ''): string =>
    request.tests === undefined ? code : code.replace(/^(\s*(?:\/\*.*\*\/\s*)?\/\/\/?\s*)@(?=ts-nocheck)/gim, '$1 ');
  const [prelude, code] = [checked(request.prelude), checked(request.code)];
  const texts = Object.entries(request.files ?? {})
    .filter(([name]) => CHECKED_FILE.test(name))
    .map(
      ([name, data]) =>
        [name, new TextDecoder().decode(Uint8Array.from(atob(data), (it) => it.charCodeAt(0)))] as const,
    );
  return { sources: sourcesOf({ ...request, prelude, code }, 'ts'), files: Object.fromEntries(texts), emits: true };
}

/** Checks a request's types, and runs it only if they are right. */
export function typedRunner(
  check: (task: CheckTask, seconds: number) => Promise<CheckResult | undefined>,
  runner: Runner<JavaScriptRequest>,
  translate: TranslateRun,
): Runner<ScriptRequest> {
  return {
    async run(request, signal) {
      const checked = await check(taskOf(request), CHECK_SECONDS);
      signal?.throwIfAborted();
      if (checked?.emitted) return runner.run({ ...request, sources: checked.emitted }, signal);
      const recorder = new RunRecorder();
      if (checked) recorder.add({ type: 'end', outcome: 'rejected', diagnostics: checked.diagnostics });
      return recorder.finish(
        request,
        translate,
        checked ? undefined : translate('runTimeLimit', { seconds: CHECK_SECONDS }),
      );
    },
  };
}
