// `continues` in a script: the earlier program runs first, in the same file, and its output is cut off at a marker.
import type { Report } from '../../book/listings/fence.ts';
import { type ProgramLine, splitLines } from '../../book/listings/listing.ts';
import type { Job } from '../../prove/job.ts';
import { editOutput } from '../../prove/output-order.ts';
import { ToolchainError } from '../../prove/result.ts';
import type { Exit } from '../../prove/sandbox/run-limited.ts';
import { OUTPUT_MARKER, type ScriptJobOptions, type ScriptListing } from './options.ts';

export interface Continuing {
  /** One line that writes `text` to standard output and to standard error. */
  printMarker(text: string): string;
  /** Drops the earlier lines that `own` may not repeat, such as an import of the same name. */
  withoutRepeats?(earlier: ProgramLine[], own: ProgramLine[]): ProgramLine[];
}

/** The last of them is empty. The marker takes its place, so no line changes its number. */
export function inheritedLines(
  continued: ScriptListing,
  own: ProgramLine[],
  continuing: Continuing,
  report: Report,
): ProgramLine[] {
  if (continued.claim === 'throws') {
    const message = `\`${continued.id}\` ends with an exception, so nothing can run after it.`;
    report('bad-continues', message, 'Continue a listing that runs to its end.');
  }
  const earlier = continuing.withoutRepeats?.(continued.lines, own) ?? continued.lines;
  return [...earlier, { text: '' }].map(({ text }) => ({ text, hidden: true, origin: 'inherited' }));
}

export function markerOf({ lines }: ScriptListing, continuing: Continuing | undefined): ScriptJobOptions['marker'] {
  const line = lines.findLastIndex(({ origin }) => origin === 'inherited');
  return continuing && line >= 0 ? { line, statement: continuing.printMarker(OUTPUT_MARKER) } : undefined;
}

export function sourceToRun({ source, options: { marker } }: Job<ScriptJobOptions>): string {
  return marker ? splitLines(source).with(marker.line, marker.statement).join('\n') : source;
}

export function withoutEarlierOutput(exit: Exit, { options }: Job<ScriptJobOptions>): Exit {
  if (!options.marker || exit.limitExceeded) return exit;
  const cut = (text: string): string => text.split(OUTPUT_MARKER).slice(1).join('');
  if (exit.stdout.includes(OUTPUT_MARKER)) return editOutput(exit, { stdout: cut, stderr: cut });
  throw new ToolchainError({
    rule: 'bad-continues',
    message: 'The program ended before it got to this listing, in the code that it continues.',
    hint: 'Continue a listing that runs to its end.',
    detail: exit.stderr.trim() || undefined,
  });
}
