// The site's build makes these modules from the tables of languages and exercise kinds, with only those that the book
// uses. That is how this folder runs their browser code without importing any of them.

declare module 'virtual:proofbook/editors' {
  /** By language. */
  export const EDITORS: Record<
    string,
    () => Promise<{ editorLanguage(): import('./editor/language.ts').EditorLanguage }>
  >;
}

declare module 'virtual:proofbook/widgets' {
  /** By exercise kind. */
  export const WIDGETS: Record<string, import('./widget.ts').Mount<unknown>>;
}

declare module 'virtual:proofbook/gradings' {
  /** By exercise kind. */
  export const GRADINGS: Record<string, import('../shared/grading.ts').Grading<unknown>>;
}
