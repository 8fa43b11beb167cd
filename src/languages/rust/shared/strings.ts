import { RUN_STRINGS } from '../../../shared/strings/editor.ts';
import { VIEW_STRINGS } from './view-strings.ts';

const OWN_RUNNER_STRINGS = {
  runOutOfMemory: 'Stopped for using too much memory. The usual cause is a recursion that never ends.',
  runStackOverflow: 'The stack overflowed: a recursion went too deep, or never ends.',
  runTestsUnreadable: 'These tests cannot be run here: each must be a plain #[test] function.',
  runTestDidNotPanic: 'This test expects a panic, and there was none.',
  runTestWrongPanic: 'This test expects a panic whose message contains “{expected}”.',
  interpreterDownloadFailed: 'Rust could not be downloaded. Check your connection and try again.',
  interpreterStartFailed: 'Rust could not start in this browser. It needs WebAssembly and about 500 MB of memory.',
  playgroundOffline: 'The Playground cannot be reached. Check your connection and try again.',
  playgroundTimedOut: 'The Playground did not answer within {seconds} seconds. Try again later.',
  playgroundTooSlow: 'The Playground stopped this for taking too long. It may be slow, or have a loop that never ends.',
  playgroundRefused: 'The Playground refused to run this: {reason}',
  playgroundMalformed: 'The Playground’s reply could not be understood. Try again later.',
};

/** For scripts that run Rust: the interpreter and the Playground. */
export const RUNNER_STRINGS = { ...RUN_STRINGS, ...OWN_RUNNER_STRINGS };

/** All that the editor's scripts need. */
export const BROWSER_STRINGS = {
  ...OWN_RUNNER_STRINGS,
  editorName: 'Rust code editor',
  runOnPlayground: 'Run on the Rust Playground',
  checkOnPlayground: 'Check on the Rust Playground',
  playgroundNotice: 'Using the Playground sends your code to {host}.',
  toolchainNeeded: 'Rust can run in this browser after one download. It then works offline, and your code stays here.',
  toolchainDownload: 'Download Rust ({megabytes} MB)',
  toolchainProgress: 'Downloading Rust',
  toolchainStarting: 'Starting Rust…',
  byInterpreter: 'Rust {version} interpreter',
  byPlayground: 'Rust Playground',
  doubtAge:
    'Your code may be right. This browser has only Rust {version}, and newer Rust accepts code that it refuses.',
  doubtAnyError: 'This is Rust {version}. If you think that your code is right, ask a current compiler.',
  doubtSpeed: 'Your code may be right. The interpreter is hundreds of times slower than compiled Rust.',
  doubtSupport: 'Your code may be right. The interpreter has no files, network or unwinding, and little memory.',
  howToRunRust:
    'This file cannot run code. Copy it with its tests into src/lib.rs of a new project (cargo new --lib), and run cargo test.',
};

/** For the README files of the Cargo workspace. They are Markdown. */
const WORKSPACE_STRINGS = {
  workspaceIntroduction:
    'Each folder in `exercises/` is a crate with a question and tests. Run one by its name, as in `cargo test -p {name}`. The answers are in `solutions/`.',
  workspaceTask:
    'Edit `src/lib.rs` until `cargo test -p {name}` passes. An answer is in `solutions/{name}.rs`, at the top of the workspace.',
};

export const RUST_STRINGS = {
  ...BROWSER_STRINGS,
  ...WORKSPACE_STRINGS,
  ...VIEW_STRINGS,
  playground: 'Playground',
  architectureOnly: '{arch} only',
  downloadWorkspace: 'Download the code exercises for Cargo (ZIP)',
  offlineWithRust: 'Also save Rust, to run your own code ({size})',
  offlineSavingRust: 'Saving Rust',
  offlineSavedWithRust: 'The book is saved ({size}), and so is Rust.',
  offlineRustNotKept: 'The book is saved, but there is no room for Rust. Free some space and try again.',
  offlineRustFailed: 'The book is saved, but Rust could not be downloaded. Check your connection and try again.',
};

declare module '../../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof RUST_STRINGS, string> {}
}
