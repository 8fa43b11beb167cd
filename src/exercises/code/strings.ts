export const CODE_STRINGS = {
  kindCode: 'Write code',
  kindCodeSummary: 'Solve a task in the editor, and run its tests.',
  givenCode: 'Given code',
  tests: 'Tests',
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof CODE_STRINGS, string> {}
}
