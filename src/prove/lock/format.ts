// The lock's text. Version 2 adds optional fields and the `reads` table to version 1, so one schema reads both.
import { z } from 'astro/zod';
import { digest } from '../job.ts';
import { LIMITS, type Result } from '../result.ts';

export const LOCK_VERSION = 2;

export type Results = Map<string, Result>;

/** Text is stored as an array of lines. */
const text = z
  .array(z.string())
  .default([])
  .transform((lines) => lines.join('\n'));

const storedResult = z.object({
  outcome: z.enum(['ran', 'compiled', 'rejected', 'panicked', 'failed', 'stopped']),
  compiler: z.string(),
  errorCodes: z.array(z.string()).default([]),
  exit: z.string().optional(),
  breach: z
    .object({
      limit: z.enum(LIMITS),
      value: z.number(),
    })
    .optional(),
  stdout: text,
  stderr: text,
  diagnostics: text,
  warnings: z.array(z.object({ code: z.string(), lines: z.array(z.number()), text })).default([]),
  order: z.array(z.number().int().nonnegative()).optional(),
  tests: z.enum(['passed', 'compiled', 'failed', 'unfinished']).optional(),
  packages: z.array(z.string()).optional(),
  dependsOn: z.enum(['chance', 'input']).optional(),
  image: z.base64().optional(),
  views: z.looseObject({ target: z.string() }).optional(),
  /** A key of the `reads` table, since many results have read the same files. */
  reads: z.string().optional(),
});

const lock = z.object({
  version: z.literal([1, LOCK_VERSION]),
  results: z.record(z.string(), storedResult),
  reads: z.record(z.string(), z.record(z.string(), z.string())).default({}),
});

/** Returns `undefined` if `json` is not a valid lock. */
export function resultsOf(json: unknown): Results | undefined {
  const parsed = lock.safeParse(json).data;
  const entries = Object.entries(parsed?.results ?? {}).flatMap(([key, { breach, reads, ...rest }]) => {
    const result: Result = { ...rest, limitExceeded: breach, reads: reads ? parsed?.reads[reads] : undefined };
    // A merge can lose the list of a result's files, and then nothing says whether the result still holds.
    return reads && !result.reads ? [] : [[key, result] as const];
  });
  return parsed && new Map(entries);
}

/**
 * Returns the results, or the version number if the lock is too new, or `undefined` if the text is not a valid lock.
 */
export function parseLock(source: string): Results | number | undefined {
  let json: unknown;
  try {
    json = JSON.parse(source.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
  const version = z.object({ version: z.number() }).safeParse(json).data?.version;
  if (version !== undefined && version > LOCK_VERSION) return version;
  return resultsOf(json);
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
const linesOf = (value: string): string[] | undefined => (value === '' ? undefined : value.split('\n'));

const nameOf = (reads: object): string => digest(JSON.stringify(reads));

function stored(entry: Result): object {
  return {
    outcome: entry.outcome,
    compiler: entry.compiler,
    errorCodes: unlessEmpty(entry.errorCodes),
    exit: entry.exit,
    breach: entry.limitExceeded,
    stdout: linesOf(entry.stdout),
    stderr: linesOf(entry.stderr),
    order: entry.order,
    tests: entry.tests,
    packages: entry.packages,
    dependsOn: entry.dependsOn,
    reads: entry.reads && nameOf(entry.reads),
    diagnostics: linesOf(entry.diagnostics),
    warnings: unlessEmpty(entry.warnings.map(({ code, lines, text }) => ({ code, lines, text: linesOf(text) }))),
    views: entry.views,
    image: entry.image,
  };
}

/** An entry is one line, so that no merge can mix the parts of two. */
function formatTable(entries: Iterable<[string, object]>): string {
  const lines = [...entries].map(([key, value]) => `    ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  return `{\n${lines.sort().join(',\n')}${lines.length > 0 ? '\n' : ''}  }`;
}

export function formatLock(results: Results): string {
  const reads = new Map([...results.values()].flatMap(({ reads }) => (reads ? [[nameOf(reads), reads]] : [])));
  const table = formatTable([...results].map(([key, entry]) => [key, stored(entry)]));
  return `{\n  "version": ${LOCK_VERSION},\n  "results": ${table},\n  "reads": ${formatTable(reads)}\n}\n`;
}
