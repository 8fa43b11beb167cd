export const TRANSCRIPT_STRINGS = {
  transcriptRan: 'Runs as shown',
  transcriptDiffers: 'Does not run as shown',
  transcriptPartlyChecked: 'parts of the answers not checked',
  transcriptAnswersUnchecked: 'answers not checked',
};

declare module '../../shared/strings/index.ts' {
  interface Strings extends Record<keyof typeof TRANSCRIPT_STRINGS, string> {}
}
