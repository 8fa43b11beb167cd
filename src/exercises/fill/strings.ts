export const FILL_STRINGS = {
  kindFill: 'Fill the gaps',
  kindFillSummary: 'Complete a program, and see the real result of your choice.',
  emptyOption: '(nothing)',
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof FILL_STRINGS, string> {}
}
