// The build generates these modules for the languages and exercise kinds that the book uses. They let this folder run
// that browser code without importing any language or kind directly.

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
