import type { Grading } from '../../shared/grading.ts';

export interface ChoiceKey {
  right: string[];
}

export const grading: Grading<ChoiceKey> = {
  isRight: ({ right }, answer) => new Set(answer).size === right.length && answer.every((it) => right.includes(it)),
};
