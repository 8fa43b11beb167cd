// Runs a harness as a process of the real toolchain. It prints each event as a line: the run's secret, then JSON.
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeLimit, type LimitExceeded, type Result } from '../../prove/result.ts';
import type { RunOptions, Sandbox } from '../../prove/sandbox/sandbox.ts';
import { format } from '../../shared/format.ts';
import type { RunResult } from '../../shared/run.ts';
import { RUN_STRINGS, type TranslateRun } from '../../shared/strings/editor.ts';
import { recordOfRun } from '../interpreter-toolchain.ts';
import { type RunEvent, RunRecorder, type ScriptRequest } from './shared/events.ts';
import { limitOutput } from './shared/session.ts';

export interface HarnessProcess extends Pick<RunOptions, 'env'> {
  compiler: string;
  /** It gets one more argument: a JSON file with `request` and `secret`, which it deletes before it runs any code. */
  command: [string, ...string[]];
  /** More files for the folder that it runs in. */
  files?: Record<string, string>;
  /** Removes this machine's paths from what it reports. */
  tidy?: (text: string) => string;
  /** Is called with the folder that it is about to run in. */
  prepare?(folder: string): void;
}

/** An event takes about this many times the bytes of a short line that it reports. */
const OUTPUT_SCALE = 16;

export async function runHarness(request: ScriptRequest, harness: HarnessProcess, sandbox: Sandbox): Promise<Result> {
  const {
    compiler,
    command: [program, ...args],
    env,
    tidy = String,
  } = harness;
  const folder = sandbox.folder(harness.files);
  for (const [name, data] of Object.entries(request.files ?? {})) {
    if (name in (harness.files ?? {})) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), data, 'base64');
  }
  harness.prepare?.(folder);
  const secret = randomUUID();
  const task = join(sandbox.folder({ 'task.json': JSON.stringify({ request, secret }) }), 'task.json');
  const options = { env, stdin: request.stdin, outputScale: OUTPUT_SCALE };
  const { stdout, stderr, limitExceeded } = await sandbox.run(program, [...args, task], folder, options);
  sandbox.discard(folder);
  if (limitExceeded?.limit === 'outputKilobytes') limitExceeded.value /= OUTPUT_SCALE;

  const events = [...eventsIn(stdout, secret, tidy), { type: 'output', text: tidy(stderr), isStderr: true } as const];
  const run = replay(events, request, (key, values = {}) => format(RUN_STRINGS[key], values), limitExceeded);
  return { ...recordOfRun(run, { compiler }), limitExceeded, report: events };
}

/** Text between the events went around the harness, as a child process's output does. */
function eventsIn(stdout: string, secret: string, tidy: (text: string) => string): RunEvent[] {
  return stdout.split(new RegExp(`${secret}(.*)\\n?`)).flatMap((part, index): RunEvent[] => {
    if (index % 2 === 0) return part === '' ? [] : [{ type: 'output', text: tidy(part), isStderr: false }];
    try {
      return [JSON.parse(part, (_, value: unknown) => (typeof value === 'string' ? tidy(value) : value)) as RunEvent];
    } catch {
      // A limit has cut it short.
      return [];
    }
  });
}

export function replay(
  events: RunEvent[],
  request: ScriptRequest,
  translate: TranslateRun,
  limit: LimitExceeded | undefined,
): RunResult {
  const recorder = new RunRecorder();
  events.forEach(limitOutput((event) => recorder.add(event)));
  return recorder.finish(request, translate, limit && describeLimit(limit, translate));
}
