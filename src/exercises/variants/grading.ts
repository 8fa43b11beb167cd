import type { Answer, Grading } from '../../shared/grading.ts';

/** The key of a kind whose every possible answer was run when the book was built. */
export interface VariantsKey {
  right: Answer[];
  /** A file of `VariantResult`s, by `nameOf` their answers. */
  resultsUrl: string;
}

export interface VariantResult {
  outcome: string;
  compiler: string;
  diagnostics: string;
  stdout: string;
  stderr: string;
}

export function nameOf(answer: Answer): string {
  return JSON.stringify(answer);
}

export const variantsGrading = {
  isRight: ({ right }, answer) => right.some((it) => nameOf(it) === nameOf(answer)),
  normalise: (_key, answer) => nameOf(answer),
} satisfies Partial<Grading<VariantsKey>>;
