import { visibleText } from './terminal.ts';
import { trimLineEnds } from './trim-lines.ts';

/**
 * The text that a terminal shows, without white space at the end of each line and of the whole. This is the form in
 * which output is compared with what a person typed.
 */
export function withoutTrailingSpace(text: string): string {
  return trimLineEnds(visibleText(text));
}
