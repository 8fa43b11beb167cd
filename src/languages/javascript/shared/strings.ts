export const BROWSER_STRINGS = {
  javascriptElsewhere: 'This cannot be checked here. Copy it with its tests into a file main.js, and run node main.js.',
  javascriptEditorName: 'JavaScript code editor',
  javascriptRunnerName: 'JavaScript in this browser',
};

export const JAVASCRIPT_STRINGS = {
  ...BROWSER_STRINGS,
  nodeProjectDownload: 'Download the code exercises for Node (ZIP)',
  // These three are Markdown, for the project's README files.
  nodeProjectIntroduction:
    'Each folder in `exercises/` has a question and tests. Run `node --test` in one of them, or here to test them all. The answers are in `solutions/`.',
  nodeProjectInstall: 'Run `npm install` here first.',
  nodeProjectTask:
    'Edit `{file}` until `node --test` passes in this folder. An answer is in `solutions/{solution}`, at the top of the project.',
  nodeProjectExited: 'The code called process.exit, so the tests did not finish.',
  nodeProjectTypes: 'the types are right',
  nodeProjectTypesSkipped: 'Types were not checked. Run npm install at the top of the project.',
};

declare module '../../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof JAVASCRIPT_STRINGS, string> {}
}
