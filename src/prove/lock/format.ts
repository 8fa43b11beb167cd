import { z } from 'astro/zod';
import { LIMITS, type Result } from '../result.ts';

export const LOCK_VERSION = 1;

export type Results = Map<string, Result>;

/** Text is stored as an array of lines, so that diffs of the lock are easy to read. */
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
});

/** In the file, `limitExceeded` is named `breach`. That name must not change, since existing locks use it. */
const result = storedResult.transform(({ breach, ...rest }): Result => ({ ...rest, limitExceeded: breach }));

const lock = z.object({ version: z.literal(LOCK_VERSION), results: z.record(z.string(), result) });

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
  const parsed = lock.safeParse(json).data;
  return parsed && new Map(Object.entries(parsed.results));
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
const linesOf = (value: string): string[] | undefined => (value === '' ? undefined : value.split('\n'));

function stored(entry: Result): object {
  return {
    outcome: entry.outcome,
    compiler: entry.compiler,
    errorCodes: unlessEmpty(entry.errorCodes),
    exit: entry.exit,
    breach: entry.limitExceeded,
    stdout: linesOf(entry.stdout),
    stderr: linesOf(entry.stderr),
    diagnostics: linesOf(entry.diagnostics),
    warnings: unlessEmpty(entry.warnings.map(({ code, lines, text }) => ({ code, lines, text: linesOf(text) }))),
  };
}

export function formatLock(results: Results): string {
  const entries = [...results].sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, entry]) => [key, stored(entry)]);
  return `${JSON.stringify({ version: LOCK_VERSION, results: Object.fromEntries(entries) }, undefined, 2)}\n`;
}
