import { type Result, resultOf } from './result.ts';
import type { Exit } from './sandbox/run-limited.ts';

/** The result of a run. What a stopped program had printed by then is a matter of chance, so it is dropped. */
export function resultOfRun(compiler: string, exit: Exit, hasPanicked: boolean): Result {
  const { status, signal, stdout, stderr, breach } = exit;
  if (breach) return resultOf(compiler, 'stopped', { breach });
  if (status === 0) return resultOf(compiler, 'ran', { stdout, stderr });
  if (hasPanicked) return resultOf(compiler, 'panicked', { stdout, stderr });
  return resultOf(compiler, 'failed', { stdout, stderr, exit: signal ? `signal ${signal}` : `status ${status}` });
}
