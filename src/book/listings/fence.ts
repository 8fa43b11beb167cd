import type { Location } from '../problem.ts';

export interface Fence {
  /** The whole info string, language included. */
  info: string;
  code: string;
  /** The opening line. */
  at: Location;
  /** It is an indented code block, which has no opening line. */
  isIndented?: boolean;
}

export interface FenceInfo {
  /** As it was typed; empty when the fence names none. */
  language: string;
  attributes: string[];
  meta: Record<string, string>;
  /** From `{3-5,7}`, as first and last lines. */
  lineRanges: [number, number][];
  /** `/word/`, `"word"` and `showLineNumbers`, which are passed on to the highlighter. */
  highlights: string[];
  /** Syntax errors in the info string. */
  errors: { message: string; hint: string }[];
}

const PIECE = new RegExp(
  [
    /(?<key>[\w-]+)=(?:"(?<double>[^"]*)"|'(?<single>[^']*)'|(?<unclosed>["'].*)|(?<bare>[^\s,{}]*))/,
    /(?<highlight>(?:\/[^/]+\/|"[^"]+")(?:\d+(?:[,-]\d+)*)?(?:#[\w-]+)?|showLineNumbers(?:\{\d+\})?)(?=[\s,{]|$)/,
    /\{(?<ranges>[\s,-]*\d[^{}]*)(?<closing>\})?(?:#[\w-]+)?/,
    // A remark in parentheses is skipped, as in `ignore (needs a network)`.
    /\([^()]*\)/,
    /(?<word>[^\s,{}]+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gs',
);

/** Splits an info string into its parts. It checks only the syntax, not the meaning. */
export function parseInfo(text: string): FenceInfo {
  const info: FenceInfo = { language: '', attributes: [], meta: {}, lineRanges: [], highlights: [], errors: [] };
  const meta = new Map<string, string>();
  for (const { groups = {} } of text.matchAll(PIECE)) {
    const { key, highlight, ranges, word } = groups;
    if (key !== undefined) {
      if (groups.unclosed !== undefined) {
        info.errors.push({ message: `The value of \`${key}\` has no closing quote.`, hint: `Write ${key}="...".` });
      } else if (meta.has(key)) {
        info.errors.push({ message: `\`${key}\` is given twice.`, hint: 'Remove one.' });
      } else meta.set(key, groups.double ?? groups.single ?? groups.bare ?? '');
    } else if (highlight !== undefined) info.highlights.push(highlight);
    else if (ranges !== undefined) readRanges(ranges, groups.closing ?? '', info);
    else if (word !== undefined) info.attributes.push(word);
  }
  // Pandoc writes the language as a class: `{.python}`.
  info.language = info.attributes.shift()?.replace(/^\./, '') ?? '';
  return { ...info, meta: Object.fromEntries(meta) };
}

function readRanges(text: string, closing: string, info: FenceInfo): void {
  const ranges = text.split(',').map((part): [number, number] => {
    const [, first, last = first] = /^(\d+)(?:\s*-\s*(\d+))?$/.exec(part.trim()) ?? [];
    return [Number(first), Number(last)];
  });
  if (closing && ranges.every(([first, last]) => first >= 1 && first <= last)) info.lineRanges.push(...ranges);
  else {
    const hint = 'Write it as `{3-5,7}`, counting from 1.';
    info.errors.push({ message: `\`{${text}${closing}\` is not a list of lines.`, hint });
  }
}

/** Records an error at the fence that is being read. */
export type Report = (rule: string, message: string, hint: string) => void;
