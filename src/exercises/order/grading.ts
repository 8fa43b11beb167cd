import type { Grading } from '../../shared/grading.ts';
import { type VariantsKey, variantsGrading } from '../variants/grading.ts';

export const grading: Grading<VariantsKey> = { ...variantsGrading, display: (parts) => ({ layout: 'block', parts }) };
