import { RUNNER_STRINGS } from '../../languages/rust/shared/strings.ts';
import { EDITOR_STRINGS } from './editor.ts';
import type { Strings } from './index.ts';

const OTHERS: (keyof Strings)[] = [
  'playground',
  'compilerMessage',
  'verdictRan',
  'verdictCompiled',
  'verdictRejected',
  'verdictPanicked',
  'reportRejected',
  'offlineWithRust',
  'offlineSavingRust',
  'offlineSavedWithRust',
  'offlineRustNotKept',
  'offlineRustFailed',
];

/** The strings that a script can need only in a book with Rust in it. Other books' pages do not carry them. */
export const RUST_ONLY = new Set([...Object.keys(EDITOR_STRINGS), ...Object.keys(RUNNER_STRINGS), ...OTHERS]);
