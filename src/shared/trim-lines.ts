/**
 * Removes white space at the end of each line and of the whole. It is apart from `withoutTrailingSpace` so that a page
 * can grade typed text without loading the terminal.
 */
export function trimLineEnds(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}
