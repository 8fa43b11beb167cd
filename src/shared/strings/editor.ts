/** Why a run ended, in any language. */
export const RUN_STRINGS = {
  runTimeLimit: 'Stopped after {seconds} seconds. It may be slow, or have a loop that never ends.',
  runLeftChild: 'Stopped, because the program left another process running.',
  runOutputLimit: 'Stopped after {kilobytes} kB of output. Is there a loop that never ends?',
  runKilled: 'The program was stopped for using too much time or memory.',
  runCrashed: 'The interpreter broke down on this program. It may have run out of memory.',
  runExitStatus: 'The program ended with status {status}.',
  runTestCutShort: 'The program ended before this test finished.',
  runNoTests: 'The program ended, and no test had run.',
  runTestNotReached: 'This test was not reached.',
};

export type TranslateRun = (key: keyof typeof RUN_STRINGS, values?: Record<string, string | number>) => string;

/** For code exercises and editable listings. */
export const EDITOR_STRINGS = {
  ...RUN_STRINGS,
  edit: 'Edit',
  editCode: 'Edit the code',
  editorKeys: '{modifier}+Enter runs the code. Tab indents; to leave the editor, press Esc and then Tab.',
  editorKeysWithoutRun: 'Tab indents; to leave the editor, press Esc and then Tab.',
  editorFailed: 'The editor could not be loaded. Check your connection, then reload the page.',
  resetCode: 'Reset',
  undoReset: 'Undo reset',
  closeEditor: 'Show the original',
  showEdit: 'Show your edit',
  runCode: 'Run',
  runInBrowser: 'Run in this browser',
  checkInBrowser: 'Check in this browser',
  askCurrentCompiler: 'Ask a current compiler',
  byLocalRunner: '{compiler} on this computer',
  localRunnerGone:
    'This page can no longer use this computer’s compiler. Open the latest address that proofbook serve --run has printed.',
  stopCode: 'Stop',
  codeStopped: 'You stopped this run.',
  verdictInDoubt: 'No verdict yet',
  starterUnchanged: 'This is the starting code, unchanged. Here is what is left to do.',
  copyWithTests: 'Copy with the tests',
  copiedCode: 'Copied',
  copyCodeFailed: 'Could not copy',
  toolchainProgressAmount: '{done} of {megabytes} MB',
  runnerStarting: 'Starting…',
  runnerLoadFailed: 'The code runner could not be loaded. Check your connection and try again.',
  runnerStartFailed: 'The code runner could not start in this browser.',
  codeRunning: 'Running…',
  editedSinceRun: 'This result is for the code as it was before your latest change.',
  testsPassed: 'Tests passed: {passed} of {count}',
  testPassed: 'Passed',
  testFailed: 'Failed',
  testStopped: 'Stopped',
  testNotRun: 'Not run',
};
