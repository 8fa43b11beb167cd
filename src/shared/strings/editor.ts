/** For code exercises and editable listings. */
export const EDITOR_STRINGS = {
  givenCode: 'Given code',
  tests: 'Tests',
  edit: 'Edit',
  editCode: 'Edit the code',
  editorName: 'Rust code editor',
  editorKeys: '{modifier}+Enter runs the code. Tab indents; to leave the editor, press Esc and then Tab.',
  editorFailed: 'The editor could not be loaded. Check your connection, then reload the page.',
  resetCode: 'Reset',
  undoReset: 'Undo reset',
  closeEditor: 'Show the original',
  runCode: 'Run',
  runOnPlayground: 'Run on the Rust Playground',
  checkOnPlayground: 'Check on the Rust Playground',
  playgroundNotice: 'The Playground button sends your code to {host}.',
  toolchainNeeded: 'Rust can run in this browser after one download. It then works offline, and your code stays here.',
  toolchainDownload: 'Download Rust ({megabytes} MB)',
  toolchainProgress: 'Downloading Rust',
  toolchainProgressAmount: '{done} of {megabytes} MB',
  toolchainStarting: 'Starting Rust…',
  codeRunning: 'Running…',
  byInterpreter: 'Rust {version} interpreter',
  byPlayground: 'Rust Playground',
  editedSinceRun: 'This result is for the code as it was before your latest change.',
  testsPassed: 'Tests passed: {passed} of {count}',
  testPassed: 'Passed',
  testFailed: 'Failed',
};

/** For the README files of the Cargo workspace. They are Markdown. */
export const WORKSPACE_STRINGS = {
  workspaceIntroduction:
    'Each folder in `exercises/` is a crate with a question and tests. Run one by its name, as in `cargo test -p {name}`. The answers are in `solutions/`.',
  workspaceTask:
    'Edit `src/lib.rs` until `cargo test -p {name}` passes. An answer is in `solutions/{name}.rs`, at the top of the workspace.',
};
