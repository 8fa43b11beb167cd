export const CODE_STRINGS = {
  kindCode: 'Write code',
  givenCode: 'Given code',
  tests: 'Tests',
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof CODE_STRINGS, string> {}
}
