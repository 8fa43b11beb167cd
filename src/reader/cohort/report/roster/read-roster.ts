import Papa from 'papaparse';
import { encodingOf } from '../../../progress/file.ts';
import { readPeople, type Person } from './columns.ts';

/** What spreadsheets save in, if not Unicode. The first is the default. */
export const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((number) => `windows-${number}`),
  ...['macintosh', 'shift_jis', 'gbk', 'big5', 'euc-kr'],
];
const SEPARATORS = [',', ';', '\t', '|'];

export interface Roster {
  people: Person[];
  /** The file is not Unicode, and does not say what it is. */
  needsCodePage: boolean;
  /** A row with a stray quotation mark, which makes the rest unsafe to read. */
  brokenRow?: number;
}

/** Undefined if the file is not a list of people. */
export function readRoster(path: string, bytes: Uint8Array, codePage = CODE_PAGES[0]): Roster | undefined {
  const unicode = decodeUnicode(bytes);
  const text = (unicode ?? new TextDecoder(codePage).decode(bytes))
    .normalize()
    .replace(/\r\n?/g, '\n')
    .replace(/^"?sep=."?\n/, '');
  const readings = SEPARATORS.map((delimiter) => {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
    const rows = data.map((row) => row.map(tidy)).filter((row) => row.some(Boolean));
    return { ...readPeople(rows), brokenRow: errors[0] && (errors[0].row ?? 0) + 1 };
  });
  const [best] = readings.sort((a, b) => b.fit - a.fit);
  // Short lines of words in a text file are more often notes than names.
  if (!best || best.people.length === 0 || (best.fit === 0 && /\.txt$/i.test(path))) return undefined;
  return { people: best.people, needsCodePage: unicode === undefined, brokenRow: best.brokenRow };
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  // In a code page, 0xFE and 0xFF are letters.
  const encoding = bytes.includes(0) ? encodingOf(bytes) : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function tidy(cell: string): string {
  return cell
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^mailto:/i, '');
}
