import type { Execution, Translate } from '../harness/execution.ts';
import { type Exit, LIMITS, type Stream } from './protocol.ts';

interface Diagnostic {
  level: string;
  message: string;
  rendered: string;
  spans: { file_name: string; line_start: number; column_start: number }[];
  children: Pick<Diagnostic, 'spans'>[];
}

/** Matches Miri's run-time errors. All other errors are compile errors. */
const AT_RUN_TIME = /^(unsupported operation|abnormal termination|Undefined Behavior|resource exhaustion|deadlock)\b/;

/** Miri's own last words. */
const OUT_OF_MEMORY = /memory allocation of \d+ bytes failed\n$/;

/** `seconds` is the time limit that applied. */
export function readOutput(
  output: Record<Stream, string>,
  exit: Exit,
  seconds: number,
  translate: Translate,
): Execution {
  const all = output.diagnostics.split('\n').flatMap(parseDiagnostic);
  const runtimeError = all.find(({ level, message }) => level === 'error' && AT_RUN_TIME.test(message));
  const compiler = all.slice(0, runtimeError && all.indexOf(runtimeError)).filter(({ level }) => level !== 'note');
  const ended = (end: Execution['end'], reason?: string): Execution => ({
    ...output,
    diagnostics: compiler.map(({ rendered }) => rendered).join(''),
    end,
    reason,
  });
  if (compiler.some(({ level }) => level === 'error')) return ended('rejected');
  if (exit === 'timed-out') return ended('stopped', translate('runTimeLimit', { seconds }));
  if (exit === 'trapped' && OUT_OF_MEMORY.test(output.stderr)) {
    return { ...ended('stopped', translate('runOutOfMemory')), stderr: output.stderr.replace(OUT_OF_MEMORY, '') };
  }
  if (exit === 'output-limit')
    return ended('stopped', translate('runOutputLimit', { kilobytes: LIMITS.outputKilobytes }));
  if (runtimeError?.message.includes('_Unwind_RaiseException')) return ended('panicked');
  if (runtimeError)
    return ended(runtimeError.message.startsWith('deadlock') ? 'deadlocked' : 'failed', describe(runtimeError));
  if (exit === 'trapped') return ended('failed', translate('runCrashed'));
  return exit === 0 ? ended('ran') : ended('failed', translate('runExitStatus', { status: exit }));
}

/** The message and the nearest place in the program, without the backtrace through the standard library. */
function describe(runtimeError: Diagnostic): string {
  const span = [runtimeError, ...runtimeError.children]
    .flatMap(({ spans }) => spans)
    .find((it) => it.file_name === 'main.rs');
  return `error: ${runtimeError.message}${span ? `\n --> main.rs:${span.line_start}:${span.column_start}` : ''}`;
}

/**
 * Ignores an invalid line: a limit may have truncated it, or the program may have printed text that looks like a
 * diagnostic.
 */
function parseDiagnostic(line: string): Diagnostic[] {
  try {
    const diagnostic = JSON.parse(line) as Diagnostic;
    return Array.isArray(diagnostic.spans) && Array.isArray(diagnostic.children) ? [diagnostic] : [];
  } catch {
    return [];
  }
}
