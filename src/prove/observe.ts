// Runs a program that has been built, and again where one run does not show enough.
import type { Job } from './job.ts';
import { findOrder } from './output-order.ts';
import type { Result } from './result.ts';
import type { Exit } from './sandbox/run-limited.ts';
import type { RunOptions } from './sandbox/sandbox.ts';

export interface Program {
  /** Each run has a new folder. `round` counts the repeats, and is 0 for a run that should act as the first. */
  run(options: Pick<RunOptions, 'stdin' | 'merge' | 'collect'>, round: number): Promise<Exit>;
  resultOf(exit: Exit): Result;
  /** It holds back its standard output unless that is a terminal. */
  needsTerminal?: boolean;
}

/** A slow program gets fewer repeats, but never fewer than two. */
const REPEAT_MILLISECONDS = 5000;
const SAMPLE_INPUT = '1\n2\n3\n';

/** `first` is the program's first run, if that has happened already. */
export async function observe(job: Job, program: Program, first?: Exit): Promise<Result> {
  const { stdin } = job;
  let exit = first ?? (await program.run({ stdin, collect: job.image }, 0));
  if (exit.limitExceeded) {
    const { stdout = '', stderr = '' } = job.forReader ? program.resultOf({ ...exit, limitExceeded: undefined }) : {};
    return { ...program.resultOf(exit), stdout, stderr };
  }
  // Two pipes do not say which was written first, and one does not say which stream a piece is from.
  if (exit.stdout !== '' && exit.stderr !== '' && job.forReader !== 'tests') {
    const merged = await program.run({ stdin, merge: program.needsTerminal ? 'terminal' : 'file' }, 0);
    exit = { ...exit, order: findOrder(exit, merged.stdout) };
  }
  const result = { ...program.resultOf(exit), image: exit.collected?.toString('base64') };
  return job.repeats ? { ...result, dependsOn: await findDependence(job, program, result) } : result;
}

async function findDependence(
  { stdin, repeats = 0 }: Job,
  program: Program,
  result: Result,
): Promise<Result['dependsOn']> {
  const differs = (exit: Exit): boolean => {
    const { outcome, stdout } = program.resultOf(exit);
    return outcome !== result.outcome || (outcome === 'ran' && stdout !== result.stdout);
  };
  let milliseconds = 0;
  for (let round = 1; round <= repeats && (round <= 2 || milliseconds < REPEAT_MILLISECONDS); round++) {
    const exit = await program.run({ stdin }, round);
    if (differs(exit)) return exit.limitExceeded ? undefined : 'chance';
    milliseconds += exit.milliseconds ?? 0;
  }
  return stdin === undefined && differs(await program.run({ stdin: SAMPLE_INPUT }, 0)) ? 'input' : undefined;
}
