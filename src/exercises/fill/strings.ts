export const FILL_STRINGS = {
  kindFill: 'Fill the gaps',
  emptyOption: '(nothing)',
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof FILL_STRINGS, string> {}
}
