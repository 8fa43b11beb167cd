/** Removes white space at the end of each line and of the text, for comparing output with what a person typed. */
export function withoutTrailingSpace(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}
