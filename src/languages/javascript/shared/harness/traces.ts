// Words errors for the learner: only the frames of their code and the tests, with the line numbers that they see.
import type { SourceMapMappings } from '@jridgewell/sourcemap-codec';
import { type PartName, shownPlace, type Sources } from '../sources.ts';
import type { SyntaxMistake } from './parse.ts';
import { scriptName } from './rewrite.ts';

/** Counted from 1. */
type Position = [line: number, column: number];

const PLACE = new RegExp(`${scriptName('main').replace('main', '(main|tests)')}:(\\d+):(\\d+)`);
/** V8 writes `at name (place)`, and other engines `name@place`. */
const FRAME = /^ +at (?:async )?(?:(.*?) \()?.*(?::\d+:\d+|<anonymous>|index \d+)\)?(?= \{$|$)|^(.*?)@.*:\d+:\d+$/;
const NAMELESS = /(^|\.)(eval|<anonymous>)$|^$|[<*/]/;

function traceBack([line, column]: Position, mappings: SourceMapMappings | undefined): Position | undefined {
  if (!mappings) return [line, column];
  const [, , sourceLine, sourceColumn = 0] = mappings[line - 1]?.findLast(([start]) => start < column) ?? [];
  return sourceLine === undefined ? undefined : [sourceLine + 1, sourceColumn + 1];
}

export class Traces {
  /** From each rewritten script to its source. */
  readonly mappings: Partial<Record<PartName, SourceMapMappings>> = {};
  readonly #sources: Sources;
  readonly #inspect: (value: unknown) => string;

  constructor(sources: Sources, inspect: (value: unknown) => string) {
    this.#sources = sources;
    this.#inspect = inspect;
  }

  /** Whether the caller was reached from the learner's code or the tests. */
  isInOwnCode(): boolean {
    const limit = Error.stackTraceLimit;
    // Printing alone takes most of the usual ten frames.
    Error.stackTraceLimit = 100;
    const here = new Error();
    Error.stackTraceLimit = limit;
    return this.#framesOf(here).some((frame) => /(main|tests)\.[jt]s:/.test(frame));
  }

  /** For what a program prints, which may hold a stack trace. */
  tidy(text: string): string {
    if (!PLACE.test(text)) return text;
    const lines = text.split('\n').flatMap((line) => {
      const frame = FRAME.exec(line)?.[0];
      return frame === undefined ? line : (this.#frame(frame) ?? '') + line.slice(frame.length) || [];
    });
    return lines.join('\n');
  }

  describe(thrown: unknown): string {
    if (!(thrown instanceof Error)) return `Uncaught ${this.#inspect(thrown)}`;
    const headline = thrown.name === 'AssertionError' ? this.#assertion(thrown) : String(thrown);
    return [this.tidy(headline).trimEnd(), ...new Set(this.#framesOf(thrown))].join('\n');
  }

  /** As Node shows one. */
  describeMistake({ part, message, offset }: SyntaxMistake): string {
    const { text = '', mappings } = this.#sources[part] ?? {};
    const before = text.slice(0, Math.min(offset, text.trimEnd().length)).split('\n');
    const [lead = ''] = before.slice(-1);
    const [line] = traceBack([before.length, lead.length + 1], mappings) ?? [before.length];
    const place = shownPlace(this.#sources, part, line);
    const quoted = text.split('\n')[before.length - 1];
    return `${place.file}:${place.line}\n${quoted}\n${lead.replace(/[^\t]/gu, ' ')}^\n\nSyntaxError: ${message}`;
  }

  /** An author's own message takes the place of the one that shows the values. */
  #assertion(error: Error & Partial<Record<'actual' | 'expected' | 'operator' | 'generatedMessage', unknown>>): string {
    const { message, actual, expected, operator, generatedMessage } = error;
    const isComparison =
      /equal|match/i.test(String(operator)) || (/^[=!]=$/.test(String(operator)) && expected !== true);
    if (generatedMessage || !isComparison || message.includes('+ actual - expected')) return message;
    return `${message.trimEnd()}\n\n  actual: ${this.#inspect(actual)}\nexpected: ${this.#inspect(expected)}`;
  }

  #framesOf({ stack, message }: Error): string[] {
    // The message may quote another error's trace.
    const lines = String(stack).replace(message, '').split('\n');
    return lines.flatMap((line) => this.#frame(line) ?? []);
  }

  #frame(text: string): string | undefined {
    const [frame, place] = [FRAME.exec(text), PLACE.exec(text)];
    if (!frame || !place) return undefined;
    const part = place[1] as PartName;
    const inSource = traceBack([Number(place[2]), Number(place[3])], this.mappings[part]);
    const written = inSource && traceBack(inSource, this.#sources[part]?.mappings);
    if (!written) return undefined;
    const { file, line } = shownPlace(this.#sources, part, written[0]);
    const [name, at] = [frame[1] ?? frame[2] ?? '', `${file}:${line}:${written[1]}`];
    return `    at ${NAMELESS.test(name) ? at : `${name} (${at})`}`;
  }
}
