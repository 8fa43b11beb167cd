/** For the widget and the class report. */
export const ORDER_BROWSER_STRINGS = {
  movedTo: 'Now {place} of {count}.',
};

export const ORDER_STRINGS = {
  kindOrder: 'Put in order',
  kindOrderSummary: 'Arrange the parts of a program until it works.',
  moveUp: 'Move up',
  moveDown: 'Move down',
  ...ORDER_BROWSER_STRINGS,
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof ORDER_STRINGS, string> {}
}
