import type { Answer, Grading } from '../../shared/grading.ts';
import { answerId, type VariantsKey, variantsGrading } from '../variants/grading.ts';

export interface OrderKey extends VariantsKey {
  /**
   * Only where two blocks differ in indentation alone. Earlier releases saved answers without it, and these are the
   * ones that are right whichever of the two blocks was meant.
   */
  rightUnindented?: Answer[];
}

export function withoutIndentation(block: string): string {
  return block
    .split('\n')
    .map((line) => line.trim())
    .join('\n');
}

export const grading: Grading<OrderKey> = {
  ...variantsGrading,
  isRight: ({ right, rightUnindented = [] }, answer) =>
    [...right, ...rightUnindented].some((it) => answerId(it) === answerId(answer)),
  display: (parts) => ({ layout: 'block', parts }),
};
