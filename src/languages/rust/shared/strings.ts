/** For scripts that run Rust: the interpreter and the Playground. */
export const RUNNER_STRINGS = {
  runTimeLimit: 'Stopped after {seconds} seconds. Is there a loop that never ends?',
  runOutputLimit: 'Stopped after {kilobytes} kB of output. Is there a loop that never ends?',
  runKilled: 'The program was stopped for using too much time or memory.',
  runCrashed: 'The interpreter broke down on this program. It may have run out of memory.',
  runExitStatus: 'The program ended with status {status}.',
  runTestsUnreadable: 'These tests cannot be run here: each must be a plain #[test] function.',
  runTestCutShort: 'The program ended before this test finished.',
  runTestNotReached: 'This test was not reached.',
  runTestDidNotPanic: 'This test expects a panic, and there was none.',
  runTestWrongPanic: 'This test expects a panic whose message contains “{expected}”.',
  interpreterDownloadFailed: 'Rust could not be downloaded. Check your connection and try again.',
  interpreterStartFailed: 'Rust could not start in this browser. It needs WebAssembly and about 500 MB of memory.',
  playgroundOffline: 'The Playground cannot be reached. Check your connection and try again.',
  playgroundTimedOut: 'The Playground did not answer within {seconds} seconds. Try again later.',
  playgroundRefused: 'The Playground refused to run this: {reason}',
  playgroundMalformed: 'The Playground’s reply could not be understood. Try again later.',
};
