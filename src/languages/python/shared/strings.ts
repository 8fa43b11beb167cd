import { RUN_STRINGS } from '../../../shared/strings/editor.ts';

const OWN_HARNESS_STRINGS = {
  pythonWhere: '{code} is {value}',
  pythonFirstDifference: 'They first differ at index {index}: {left} and {right}',
  pythonSkipped: 'Skipped, so it does not count. {reason}',
  pythonNoTestRan: 'No test checked anything: there are none, or all were skipped.',
  pythonAnswerSkipped: 'Your code tried to skip this test. Only the tests may do that.',
  pythonTestsChanged: '{name} was replaced during this test, so its result does not count.',
  pythonTestNotPlain:
    'A test must check with assert, and cannot return a value, yield or be async. It can call asyncio.run().',
  pythonUnexpectedSuccess: 'This test is expected to fail, but it passed.',
  pythonStackOverflow: 'A recursion went too deep for this browser, or never ends.',
  pythonExitBeforeTests:
    'The program exited before the tests could run. The tests leave out what is under if __name__ == "__main__":',
  pythonInputBeforeTests:
    'The program asked for input before the tests could run, and there is none. The tests leave out what is under if __name__ == "__main__":',
};

const HARNESS_STRINGS = {
  ...OWN_HARNESS_STRINGS,
  runExitStatus: RUN_STRINGS.runExitStatus,
  runTestCutShort: RUN_STRINGS.runTestCutShort,
};

type HarnessKey = keyof typeof HARNESS_STRINGS;

export type HarnessStrings = typeof HARNESS_STRINGS;

/** Picks the text that the harness needs. */
export function harnessStrings(textOf = (key: HarnessKey): string => HARNESS_STRINGS[key]): HarnessStrings {
  const keys = Object.keys(HARNESS_STRINGS) as HarnessKey[];
  return Object.fromEntries(keys.map((key) => [key, textOf(key)])) as HarnessStrings;
}

/** All that the editor's scripts need. */
export const BROWSER_STRINGS = {
  ...OWN_HARNESS_STRINGS,
  pythonEditorName: 'Python code editor',
  pythonNeeded: 'Python can run in this browser after one download. It then works offline, and your code stays here.',
  pythonDownload: 'Download Python ({megabytes} MB)',
  pythonDownloading: 'Downloading Python',
  pythonStarting: 'Starting Python…',
  pythonByInterpreter: 'Python {version} in this browser',
  pythonDownloadFailed: 'Python could not be downloaded. Check your connection and try again.',
  pythonStartFailed: 'Python could not start in this browser. It needs a recent browser with WebAssembly.',
  pythonHowToRun:
    'This exercise cannot be checked here. Copy it with its tests into a file named main.py, and run pytest main.py. You need Python, pytest, and any packages and files that the code uses.',
};

/** For the README files of the pytest project. They are Markdown. */
const PROJECT_STRINGS = {
  pythonProjectIntroduction:
    'Each folder in `exercises/` has a question and tests. Install what they need with `pip install -r requirements.txt`. Then `pytest` runs them all, and `pytest exercises/{name}` runs one. The answers are in `solutions/`.',
  pythonProjectTask:
    'Edit `main.py` until `pytest` passes in this folder. An answer is in `solutions/{name}.py`, at the top of the project.',
};

export const PYTHON_STRINGS = {
  ...BROWSER_STRINGS,
  ...PROJECT_STRINGS,
  pythonDownloadProject: 'Download the code exercises for pytest (ZIP)',
  pythonOfflineOffer: 'Also save Python, to run your own code ({size})',
  pythonOfflineSaving: 'Saving Python',
  pythonOfflineSaved: 'The book is saved ({size}), and so is Python.',
  pythonOfflineNotKept: 'The book is saved, but there is no room for Python. Free some space and try again.',
  pythonOfflineFailed: 'The book is saved, but Python could not be downloaded. Check your connection and try again.',
};

declare module '../../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof PYTHON_STRINGS, string> {}
}
