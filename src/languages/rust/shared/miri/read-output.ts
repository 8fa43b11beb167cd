import type { Execution, Say } from '../harness/execution.ts';
import { type Exit, LIMITS, type Stream } from './protocol.ts';

interface Diagnostic {
  level: string;
  message: string;
  rendered: string;
  spans: { file_name: string; line_start: number; column_start: number }[];
  children: Pick<Diagnostic, 'spans'>[];
}

/** How Miri's reports about a running program begin. All other errors are the compiler's. */
const AT_RUN_TIME = /^(unsupported operation|abnormal termination|Undefined Behavior|resource exhaustion|deadlock)\b/;

/** `seconds` is the time limit that applied. */
export function readOutput(output: Record<Stream, string>, exit: Exit, seconds: number, say: Say): Execution {
  const all = output.diagnostics.split('\n').flatMap(parseDiagnostic);
  const fault = all.find(({ level, message }) => level === 'error' && AT_RUN_TIME.test(message));
  const compiler = all.slice(0, fault && all.indexOf(fault)).filter(({ level }) => level !== 'note');
  const ended = (end: Execution['end'], reason?: string): Execution => ({
    ...output,
    diagnostics: compiler.map(({ rendered }) => rendered).join(''),
    end,
    reason,
  });
  if (compiler.some(({ level }) => level === 'error')) return ended('rejected');
  if (exit === 'timed-out') return ended('stopped', say('runTimeLimit', { seconds }));
  if (exit === 'flooded') return ended('stopped', say('runOutputLimit', { kilobytes: LIMITS.outputKilobytes }));
  if (fault?.message.includes('_Unwind_RaiseException')) return ended('panicked');
  if (fault) return ended(fault.message.startsWith('deadlock') ? 'deadlocked' : 'failed', describe(fault));
  if (exit === 'trapped') return ended('failed', say('runCrashed'));
  return exit === 0 ? ended('ran') : ended('failed', say('runExitStatus', { status: exit }));
}

/** The message and the nearest place in the program, without the backtrace through the standard library. */
function describe(fault: Diagnostic): string {
  const span = [fault, ...fault.children].flatMap(({ spans }) => spans).find((it) => it.file_name === 'main.rs');
  return `error: ${fault.message}${span ? `\n --> main.rs:${span.line_start}:${span.column_start}` : ''}`;
}

/** A line may have been cut short by a limit, or be the program's imitation. */
function parseDiagnostic(line: string): Diagnostic[] {
  try {
    const diagnostic = JSON.parse(line) as Diagnostic;
    return Array.isArray(diagnostic.spans) && Array.isArray(diagnostic.children) ? [diagnostic] : [];
  } catch {
    return [];
  }
}
