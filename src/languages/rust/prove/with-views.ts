import { type Result, ToolchainError } from '../../../prove/result.ts';
import { inspect } from '../inspect/inspect.ts';
import { UnreadableOutput } from '../inspect/record.ts';
import { type RustJob, sourceFileOf, inputsOf } from './job.ts';
import type { Rustc } from './rustc.ts';
import type { SeparateProver } from './separate.ts';

/** Adds the views that a job asks for to its result. */
export async function withViews(job: RustJob, result: Result, rustc: Rustc, prover: SeparateProver): Promise<Result> {
  const { show, crate } = job.options;
  if (!show || result.outcome === 'rejected' || result.outcome === 'stopped') return result;
  try {
    const views = await inspect({
      ...{ show, source: job.source, file: sourceFileOf(job.options), target: rustc.host },
      crate: crate?.name ?? /#!\[crate_name\s*=\s*"(\w+)"/.exec(job.source)?.[1] ?? 'main',
      inputs: inputsOf(job).map(({ name }) => name),
      emit: (...args) => prover.emit(job, ...args),
    });
    return { ...result, views };
  } catch (thrown) {
    if (!(thrown instanceof UnreadableOutput)) throw thrown;
    throw new ToolchainError({
      rule: 'unreadable-view',
      message: `This listing's views cannot be read from the output of ${rustc.name} for ${rustc.host}.`,
      hint: 'Give the fence `show="none"`, or prove the book with another version of rustc.',
      detail: thrown.message,
    });
  }
}
