export const SHORT_STRINGS = {
  kindShort: 'Short answer',
  yourAnswer: 'Your answer',
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof SHORT_STRINGS, string> {}
}
