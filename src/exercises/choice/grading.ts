import type { Grading } from '../../shared/grading.ts';

export interface ChoiceKey {
  right: string[];
}

export const grading = {
  isRight: ({ right }, answer) => new Set(answer).size === right.length && answer.every((it) => right.includes(it)),
  normalise: (_key, answer) => JSON.stringify(answer.toSorted()),
  display: (parts) => ({ layout: 'list', parts }),
} satisfies Grading<ChoiceKey>;
