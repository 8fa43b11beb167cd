import { shownLineNumber } from '../../../book/listings/listing.ts';
import { editOutput } from '../../../prove/output-order.ts';
import type { Result, CompilerWarning } from '../../../prove/result.ts';
import { hasOwnTests } from '../fence/own-tests.ts';
import type { RustListing } from '../options.ts';
import { sourceFileOf } from './job.ts';
import { testsOf } from './tests-outcome.ts';

/** A compiled file as readers see it. */
interface ShownFile {
  name: string;
  /** The line number that readers see, or `undefined` for a hidden line. */
  numberOf: (line: number) => number | undefined;
  /** The number that a line inserted before this one would get. */
  numberBefore: (line: number) => number;
}
type ShownFiles = Map<string, ShownFile>;

function shownFiles(listing: RustListing, files: ShownFiles = new Map()): ShownFiles {
  const path = sourceFileOf(listing.options);
  if (files.has(path)) return files;
  const numberBefore = (line: number): number => listing.lines.slice(0, line - 1).filter((l) => !l.hidden).length + 1;
  const numberOf = (line: number): number | undefined => shownLineNumber(listing, line);
  files.set(path, { name: listing.title ?? path, numberOf, numberBefore });
  for (const used of listing.options.uses) shownFiles(used, files);
  return files;
}

/** `main.rs:4:9`, or a closure's `main.rs:4:9: 4:11`. */
const POSITION = /(?<![\w/.-])((?:\w+\/)?\w+\.rs):(\d+)(:\d+)?(?:: (\d+)(:\d+)(?=\}))?/g;

function renumberPositions(text: string, files: ShownFiles): string {
  return text.replace(POSITION, (whole, path: string, line: string, column = '', endLine?: string, endColumn = '') => {
    const file = files.get(path);
    if (!file) return whole;
    const start = file.numberOf(Number(line));
    if (start === undefined) return file.name;
    const end = endLine && file.numberOf(Number(endLine));
    return `${file.name}:${start}${column}${end ? `: ${end}${endColumn}` : ''}`;
  });
}

const FILE_HEADER = /^ *(?:-->|:::) (.*?):\d+:\d+$/;
const NUMBERED_LINE = /^( *\d+) ([|+~-])( .*|)$/;

/** Gutters keep their width, so that the marks under the code stay in place. */
function renumberDiagnostics(text: string, files: ShownFiles): string {
  let primary: string | undefined;
  let current: string | undefined;
  // A suggestion numbers its lines as they would be after the edit.
  let inserted = 0;
  let replacesHidden = false;
  const renumber = (file: ShownFile, line: number, mark: string): number | undefined => {
    if (mark === '-') {
      inserted -= 1;
      replacesHidden = file.numberOf(line) === undefined;
      return file.numberOf(line);
    }
    const shift = mark === '+' ? inserted++ : inserted;
    if (mark === '+') return replacesHidden ? undefined : file.numberBefore(line - shift) + shift;
    const number = file.numberOf(line - shift);
    return number && number + shift;
  };
  const lines = text.split('\n').map((line) => {
    if (/^(error|warning)\b/.test(line)) primary = undefined;
    if (/^[a-z]/.test(line)) current = primary;
    if (/^([a-z]| *\|$)/.test(line)) [inserted, replacesHidden] = [0, false];
    current = FILE_HEADER.exec(line)?.[1] ?? current;
    primary ??= current;
    const [, gutter, mark = '', code] = NUMBERED_LINE.exec(line) ?? [];
    if (gutter === undefined) return renumberPositions(line, files);
    const file = files.get(current ?? '');
    if (!file) return line;
    return `${String(renumber(file, Number(gutter), mark) ?? '').padStart(gutter.length)} ${mark}${code}`;
  });
  return lines.join('\n');
}

const UNUSED_CODE = /^(dead_code|unused(_\w+)?)$/;

/** False for an unused-code warning about inherited or generated lines, which the author cannot fix in this listing. */
function isAboutOwnCode(listing: RustListing, { code, lines }: CompilerWarning): boolean {
  if (!UNUSED_CODE.test(code) || lines.length === 0) return true;
  return lines.some((line) => listing.lines[line - 1]?.origin === 'own');
}

function silenceHint({ code }: CompilerWarning): string | undefined {
  return /^[a-z_0-9]+$/.test(code) ? `Mend it, or add the hidden line \`# #![allow(${code})]\`.` : undefined;
}

/** Gives a result the file names and line numbers of the listing as it is shown. */
export function present(listing: RustListing, result: Result): Result {
  const files = shownFiles(listing);
  const renumber = (text: string): string => renumberPositions(text, files);
  // Test failures are reported on standard output. Otherwise it is the program's own, and is left as it is.
  const hasTestReport = listing.options.testHarness || result.tests === 'failed';
  return {
    ...editOutput(result, { stdout: hasTestReport ? renumber : undefined, stderr: renumber }),
    ...stateOfTests(listing, result),
    diagnostics: renumberDiagnostics(result.diagnostics, files),
    warnings: result.warnings
      .filter((warning) => isAboutOwnCode(listing, warning))
      .map((warning) => ({ ...warning, text: renumberDiagnostics(warning.text, files), hint: silenceHint(warning) })),
  };
}

/** Worked out here, not when the result is recorded, so that it also holds for the records of an old lock. */
function stateOfTests(listing: RustListing, result: Result): Partial<Result> {
  if (result.tests || result.outcome === 'rejected' || result.outcome === 'stopped') return {};
  if (hasOwnTests(listing)) return { tests: 'unchecked' };
  return listing.options.testHarness && testsOf(result) === 'unfinished'
    ? { outcome: 'failed', tests: 'unfinished' }
    : {};
}
