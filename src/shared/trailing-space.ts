import { visibleText } from './terminal.ts';

/**
 * The text that a terminal shows, without white space at the end of each line and of the whole. This is the form in
 * which output is compared with what a person typed.
 */
export function withoutTrailingSpace(text: string): string {
  return visibleText(text)
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}
