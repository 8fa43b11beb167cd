/** For the widget and the class report. */
export const PREDICT_BROWSER_STRINGS = {
  predictOutputDiffers: 'It does run to the end, but it prints something else.',
  reportRejected: 'It does not compile',
  predictLineDiffers: 'It does not compile, but the compiler points at another line.',
  predictLineMissing: 'Also give the number of the line that the compiler points at.',
  reportRejectedAt: 'It does not compile, because of line:',
  reportPanicked: 'It fails as it runs',
  reportPrints: 'It runs and prints:',
};

export const PREDICT_STRINGS = {
  kindPredict: 'Predict',
  kindPredictSummary: 'Read a program and say what it will do.',
  whatHappens: 'What happens?',
  predictRejected: 'It does not compile',
  predictPanicked: 'It compiles, then panics',
  predictRan: 'It compiles and runs to the end',
  predictScriptFailed: 'It stops with an error',
  predictScriptRan: 'It runs to the end',
  predictLine: 'If it does not compile, which line does the compiler point at?',
  predictOutput: 'What does it print?',
  ...PREDICT_BROWSER_STRINGS,
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof PREDICT_STRINGS, string> {}
}
