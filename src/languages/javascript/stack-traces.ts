import { programOf, shownLineNumber } from '../../book/listings/listing.ts';
import { editOutput } from '../../prove/output-order.ts';
import type { Result } from '../../prove/result.ts';
import { SHOWN_HOME } from '../../prove/sandbox/paths.ts';
import type { ScriptListing } from '../script/options.ts';
import { declaredNames } from './shared/one-file.ts';

const PLACE = String.raw`(main\.[jt]s):(\d+)(:\d+)?`;
/** At the head of a message, or in a frame. */
const IN_MESSAGE = new RegExp(String.raw`(?<=^|^ +at (?:.*[ (])?)${PLACE}`, 'gm');
/** In an error that a program prints to standard output. */
const IN_OUTPUT = new RegExp(String.raw`(?<=^ +at .*${SHOWN_HOME}[\\/])${PLACE}`, 'gm');
const REDECLARED = /(?:SyntaxError: Identifier|redeclare block-scoped variable|Duplicate identifier) '(.+?)'/;
/** Node says this as a warning, and warnings are turned off. */
const UNSETTLED = 'Node found an unsettled top-level await: nothing is left that could settle the promise.\n';

/** Node names a line, quotes it, may mark a place in it with `^`, and then prints the error. */
export function nodeThrownType(stderr: string): string | undefined {
  return /^.+(?::\d+|\.[cm]?[jt]s)\n(?:.*\n){0,2}\n+([\p{L}_$][\p{L}\p{N}_$]*)(?: \[\w+\])?(?::|$)/mu.exec(stderr)?.[1];
}

/** Gives a result the file name and line numbers of the listing as it is shown. A hidden line has no number. */
export function presentNode(listing: ScriptListing, result: Result): Result {
  // A harness has numbered the lines already.
  if (listing.options.request) return result;
  if (result.exit === 'status 13' && !/\bprocess\.exit/.test(programOf(listing)))
    return { ...result, stderr: result.stderr + UNSETTLED, order: undefined };
  const renumber = (pattern: RegExp) => (text: string) =>
    text.replace(pattern, (_, file: string, line: string, column = '') => {
      const number = shownLineNumber(listing, Number(line));
      return (listing.title ?? file) + (number === undefined ? '' : `:${number}${column}`);
    });
  const message = (text: string): string => explainRedeclaration(listing, renumber(IN_MESSAGE)(text));
  return {
    ...editOutput(result, { stdout: renumber(IN_OUTPUT), stderr: message }),
    diagnostics: message(result.diagnostics),
  };
}

/** The first declaration is in lines that the author cannot see. Where the error is the point, readers get it as it is. */
export function explainRedeclaration({ claim, lines }: ScriptListing, message: string): string {
  const name = REDECLARED.exec(message)?.[1];
  if (!name || claim === 'rejected' || claim === 'throws') return message;
  const inherited = programOf({ lines: lines.filter(({ origin }) => origin === 'inherited') });
  if (!declaredNames(inherited).includes(name)) return message;
  return `${message.trimEnd()}\n\nThe listing that this one continues has declared \`${name}\`, and both run as one file. Use it without declaring it again, or choose another name.`;
}
