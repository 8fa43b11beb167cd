/** For code exercises and editable listings. */
export const EDITOR_STRINGS = {
  edit: 'Edit',
  editCode: 'Edit the code',
  editorKeys: '{modifier}+Enter runs the code. Tab indents; to leave the editor, press Esc and then Tab.',
  editorFailed: 'The editor could not be loaded. Check your connection, then reload the page.',
  resetCode: 'Reset',
  undoReset: 'Undo reset',
  closeEditor: 'Show the original',
  runCode: 'Run',
  toolchainProgressAmount: '{done} of {megabytes} MB',
  codeRunning: 'Running…',
  editedSinceRun: 'This result is for the code as it was before your latest change.',
  testsPassed: 'Tests passed: {passed} of {count}',
  testPassed: 'Passed',
  testFailed: 'Failed',
};
