import type { Grading } from '../../shared/grading.ts';
import type { EditorSetup } from '../../shared/run.ts';

/** The class report cannot run code, so it takes the learner's own result. */
export const grading: Grading<EditorSetup> = { display: (parts) => ({ layout: 'block', parts }), isLong: true };
