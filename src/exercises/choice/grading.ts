import type { Grading } from '../../shared/grading.ts';

export interface ChoiceKey {
  right: string[];
  wrong: string[];
}

export const grading = {
  isRight: ({ right }, answer) => new Set(answer).size === right.length && answer.every((it) => right.includes(it)),
  isOffered: ({ right, wrong }, answer) => answer.every((it) => right.includes(it) || wrong.includes(it)),
  normalise: (_key, answer) => JSON.stringify(answer.toSorted()),
  display: (parts) => ({ layout: 'list', parts }),
} satisfies Grading<ChoiceKey>;
