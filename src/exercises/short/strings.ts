export const SHORT_STRINGS = {
  kindShort: 'Short answer',
  kindShortSummary: 'Answer in a word or a line.',
  yourAnswer: 'Your answer',
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof SHORT_STRINGS, string> {}
}
