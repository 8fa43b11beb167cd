export const EDITOR_STRINGS = {
  typescriptEditorName: 'TypeScript code editor',
  typescriptElsewhere: 'This cannot be checked here. Copy it with its tests into a file main.ts, and run node main.ts.',
  typescriptRunnerName: 'TypeScript {version} in this browser',
};

export const TYPESCRIPT_STRINGS = { ...EDITOR_STRINGS, typesNotChecked: 'types not checked' };

declare module '../../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof TYPESCRIPT_STRINGS, string> {}
}
