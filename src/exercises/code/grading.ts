import type { Grading } from '../../shared/grading.ts';
import type { EditorSetup } from '../../shared/run.ts';

/**
 * There is no `isRight`: the class report cannot run code, so it uses the result that the learner's browser recorded.
 */
export const grading: Grading<EditorSetup> = { display: (parts) => ({ layout: 'block', parts }), isLong: true };
