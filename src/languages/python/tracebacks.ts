import { type Listing, shownLineNumber } from '../../book/listings/listing.ts';
import { editOutput } from '../../prove/output-order.ts';
import type { Result } from '../../prove/result.ts';

/** It may follow an unfinished line. Those inside an exception group are not matched. */
export const TRACEBACK = /(?:(?<!\| |Group )Traceback| *\+ Exception Group Traceback) \(most recent call last\):$/m;

/** The exception's line is the first that is not indented after the last traceback. */
export function thrownType(stderr: string): string | undefined {
  return /^(?: {2}\| )?([\p{L}_][\p{L}\p{N}_.<>]*)(?=:|$)/mu.exec(stderr.split(TRACEBACK).at(-1) ?? '')?.[1];
}

export function claimOfMessage(text: string): 'throws' | 'rejected' | undefined {
  if (/^[ \t]*(?:\+ Exception Group )?Traceback \(most recent call last\)/m.test(text)) return 'throws';
  const isSyntaxError = /^ *File ".*", line \d/m.test(text) && /^ *(?:Syntax|Indentation|Tab)Error: /m.test(text);
  return isSyntaxError ? 'rejected' : undefined;
}

/** Gives a result the file name and line numbers of the listing as it is shown. A hidden line has no number. */
export function present(listing: Listing, result: Result): Result {
  const name = listing.title ?? 'main.py';
  const shown = (before: string, line: string): string => {
    const number = shownLineNumber(listing, Number(line));
    return number === undefined ? '' : before + number;
  };
  const renumber = (text: string): string =>
    text
      .replace(/File "main\.py", line (\d+)/g, (_, line: string) => `File "${name}"${shown(', line ', line)}`)
      .replace(/^main\.py:(\d+)(?=: )/gm, (_, line: string) => name + shown(':', line));
  // A syntax error may name a second line in its text.
  const diagnostics = renumber(result.diagnostics).replace(
    /(?<=^\w+Error: .*)( on line | at line )(\d+)/gm,
    (_, words: string, line: string) => shown(words, line),
  );
  // Trimming has taken the indent from the first line only.
  return { ...editOutput(result, { stderr: renumber }), diagnostics: diagnostics.replace(/^File "/, '  File "') };
}
