import { type Result, resultOf } from './result.ts';
import type { Exit } from './sandbox/run-limited.ts';

/** The result of a run. A stopped program's output is dropped, since it depends on timing. */
export function resultOfRun(compiler: string, exit: Exit, hasPanicked: boolean): Result {
  const { status, signal, stdout, stderr, order, limitExceeded } = exit;
  if (limitExceeded) return resultOf(compiler, 'stopped', { limitExceeded });
  if (status === 0) return resultOf(compiler, 'ran', { stdout, stderr, order });
  if (hasPanicked) return resultOf(compiler, 'panicked', { stdout, stderr, order });
  return resultOf(compiler, 'failed', {
    stdout,
    stderr,
    order,
    exit: signal ? `signal ${signal}` : `status ${status}`,
  });
}
