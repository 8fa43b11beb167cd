/** Output as it is compared with what a person typed: white space at the end of a line, or of the whole, is not seen. */
export function withoutTrailingSpace(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}
