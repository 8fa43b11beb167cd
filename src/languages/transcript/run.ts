// Runs a transcript's commands in one process, and cuts what it prints into their answers.
import type { Job, ReportResult } from '../../prove/job.ts';
import { asToolchainError, missingTool, type Result, resultOf, ToolchainError } from '../../prove/result.ts';
import type { Exit } from '../../prove/sandbox/run-limited.ts';
import type { RunOptions, Sandbox } from '../../prove/sandbox/sandbox.ts';
import { fitOf, formatAnswers } from './answers.ts';
import type { Answer, Dialect } from './dialect.ts';
import { comparable, Fit } from './match.ts';
import type { Session, Step } from './plan.ts';

/** After each step, a driver prints this, the step's status and a semicolon. */
export const END_MARKER = 'proofbook:7c1e52b9:end:';

/** Starts a process that runs steps, and sends both of their streams to its standard output. */
export interface Driver extends Pick<RunOptions, 'env' | 'needsTools'> {
  /** Such as `Python 3.13.1`. */
  compiler: string;
  program: string;
  argumentsFor(steps: Step[]): string[];
  /** Removes this machine's paths, and the driver's traces, from an answer. `code` is all the steps'. */
  tidy(text: string, code: string): string;
  packagesOf?(code: string): string[];
}

export function codeOf({ earlier, own }: Session): string {
  return [...earlier, ...own].map(({ code }) => code).join('\n');
}

/** Has fewer answers than `count` if the process ended early. What is printed after the last step belongs to none. */
function splitAnswers({ stdout, stderr, status }: Exit, count: number, tidy: (text: string) => string): Answer[] {
  const parts = (stdout + stderr).split(new RegExp(`${END_MARKER}(\\d+);`));
  return Array.from({ length: Math.min(count, Math.ceil(parts.length / 2)) }, (_, index) => {
    const [text = '', stepStatus] = parts.slice(index * 2, index * 2 + 2);
    return {
      text: comparable(tidy(text)),
      // A signal leaves no status. Shells give one from 128 up.
      status: Number(stepStatus ?? status ?? 128) || undefined,
      ended: stepStatus === undefined || undefined,
    };
  });
}

function checkEarlier({ earlier }: Session, answers: Answer[]): void {
  const failed = answers.find(
    ({ ended, status }, index) => earlier[index] && (ended || (status && earlier[index].isProgram)),
  );
  if (!failed) return;
  throw new ToolchainError({
    rule: 'bad-continues',
    message: 'The session ended before it got to this transcript, in the code that it continues.',
    hint: 'Continue a listing that runs to its end.',
    detail: failed.text || undefined,
  });
}

/** A missing program is a fact about this machine, so it is not recorded, unless the book shows that message. */
function checkPrograms({ own, locations }: Session, answers: Answer[], { missingProgram }: Dialect): void {
  for (const [index, { text }] of answers.entries()) {
    const [message, name] = missingProgram?.exec(text) ?? [];
    if (!message || !name || own[index]?.written?.includes(message)) continue;
    const { problem } = missingTool(name, 'Install it, or mend the command.', text);
    throw new ToolchainError({ ...problem, at: locations[index] });
  }
}

/** What a wildcard stands for may differ in the next run, so the record has the book's answer in its place. */
function steadyAnswer({ code, written }: Step, answer: Answer, varies: boolean, dialect: Dialect): Answer | undefined {
  if (written === undefined) return answer;
  const fit = fitOf(code, written, answer, dialect);
  if (fit === Fit.exact) return answer;
  const mayDiffer =
    varies && !answer.status && answer.text !== '' && written !== '' && !dialect.showsFailure?.(written);
  return fit === Fit.partial || mayDiffer ? { ...answer, text: written, isPartial: true } : undefined;
}

async function runSession(job: Job<Session>, driver: Driver, dialect: Dialect, sandbox: Sandbox): Promise<Result> {
  const { compiler, program, env, needsTools } = driver;
  const { earlier, own } = job.options;
  const [steps, code] = [[...earlier, ...own], codeOf(job.options)];
  const folder = sandbox.folder({}, job.files);
  const exit = await sandbox.run(program, driver.argumentsFor(steps), folder, { env, needsTools, collect: job.image });
  sandbox.discard(folder);
  if (exit.limitExceeded) return resultOf(compiler, 'stopped', { limitExceeded: exit.limitExceeded });

  const all = splitAnswers(exit, steps.length, (text) => driver.tidy(text, code));
  checkEarlier(job.options, all);
  const real = all.slice(earlier.length);
  checkPrograms(job.options, real, dialect);
  const steady = real.map(
    (answer, index) => own[index] && steadyAnswer(own[index], answer, Boolean(job.varies), dialect),
  );
  const packages = driver.packagesOf?.(code);
  // The lock keeps a `varies` record until its outcome changes, so a run that may be wrong needs another outcome.
  const isDoubtful = steady.some((answer) => !answer || answer.ended || (answer.status && answer.text === ''));
  return resultOf(compiler, isDoubtful ? 'failed' : 'ran', {
    stdout: formatAnswers(real.map((answer, index) => steady[index] ?? answer)),
    packages: packages?.length ? packages : undefined,
    image: exit.collected?.toString('base64'),
  });
}

export async function runSessions(
  jobs: Job<Session>[],
  driver: Driver,
  dialect: Dialect,
  sandbox: Sandbox,
  report: ReportResult,
): Promise<void> {
  await Promise.all(
    jobs.map(async (job) => report(job, await runSession(job, driver, dialect, sandbox).catch(asToolchainError))),
  );
}
