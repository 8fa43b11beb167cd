import type { Answer, Grading } from '../../shared/grading.ts';

/** The answer key for kinds that run every possible answer at build time. */
export interface VariantsKey {
  right: Answer[];
  /** The options, or the blocks, that answers are made of. */
  parts: string[];
  /** The URL of a JSON file that maps each `answerId` to a `VariantResult`. */
  resultsUrl: string;
}

export interface VariantResult {
  outcome: string;
  compiler: string;
  diagnostics: string;
  stdout: string;
  stderr: string;
  order?: number[];
  /** Another run gave another result. */
  varies?: boolean;
}

export function answerId(answer: Answer): string {
  return JSON.stringify(answer);
}

export const variantsGrading = {
  isRight: ({ right }, answer) => right.some((it) => answerId(it) === answerId(answer)),
  isOffered: ({ right, parts }, answer) =>
    answer.length === right[0]?.length && answer.every((it) => parts.includes(it)),
  normalise: (_key, answer) => answerId(answer),
} satisfies Partial<Grading<VariantsKey>>;
