import type { Limits } from '../book/proof-settings.ts';
import type { Job } from './job.ts';
import type { ProveOptions } from './proof.ts';
import { asFault, type Fault, type Result } from './result.ts';
import { Sandbox } from './sandbox/sandbox.ts';

/** Hands each job to its toolchain, in a sandbox that is removed afterwards. Gives the results by key. */
export async function runJobs(
  jobs: Job[],
  limits: Limits,
  onProgress: ProveOptions['onProgress'],
): Promise<Map<string, Result | Fault>> {
  const results = new Map<string, Result | Fault>();
  if (jobs.length === 0) return results;
  const report = (job: Job, result: Result | Fault): void => {
    results.set(job.key, result);
    onProgress?.(results.size, jobs.length);
  };
  onProgress?.(0, jobs.length);
  const sandbox = new Sandbox(limits);
  try {
    const runs = [...Map.groupBy(jobs, (job) => job.toolchain.id).values()].map(async (own) => {
      const fault = await own[0]?.toolchain.prove(own, sandbox, report).catch(asFault);
      if (fault) for (const job of own.filter((job) => !results.has(job.key))) report(job, fault);
    });
    await Promise.all(runs);
  } finally {
    sandbox.close();
  }
  return results;
}
