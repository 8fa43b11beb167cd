import { z } from 'astro/zod';

const DAY_IN_SECONDS = 86_400;

/** Splits `files="…"` at spaces. A name that has one is written with `%20`, as in a link. */
export function splitPaths(value: string): string[] {
  return value.split(/\s+/).flatMap((path) => (path ? [path.replaceAll('%20', ' ')] : []));
}

/** The keys of book.yaml that apply to proofs in every language. */
export const proofSettings = {
  /** How the build treats compiler warnings about listings. */
  warnings: z.enum(['report', 'error', 'ignore']).default('report'),
  /** The languages whose fences claim `run` unless they say otherwise. */
  run: z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(z.string())).default([]),
  /** Files and folders of the book that every listing can read. */
  files: z
    .preprocess((value) => (typeof value === 'string' ? splitPaths(value) : value), z.array(z.string().min(1)))
    .default([]),
  /** Every listing in a chapter that some runner can run gets an Edit button. */
  editable: z.boolean().default(false),
  limits: z
    .strictObject({
      seconds: z.number().positive().max(DAY_IN_SECONDS).default(10),
      outputKilobytes: z.number().positive().default(64),
      memoryMegabytes: z.number().positive().default(1024),
      compileSeconds: z.number().positive().max(DAY_IN_SECONDS).default(120),
      compileMemoryMegabytes: z.number().positive().default(4096),
    })
    .prefault({}),
};

export type Limits = z.output<typeof proofSettings.limits>;
