// Maps positions in messages from the assembled file back to the given code, the learner's code and the tests.
import { messagesOf } from '../messages.ts';
import { TESTS_MODULE } from './driver.ts';
import { RENAMED_MAIN } from './rewrite.ts';
import type { Line } from './source.ts';

/** `main.rs:4:9`, or a closure's `main.rs:4:9: 4:11`. */
const POSITION = /(?<![\w/.-])(?:src\/)?main\.rs:(\d+)(:\d+)(?:: (\d+)(:\d+))?/g;
const HEADER = /^ *(?:-->|:::) (?:(?:src\/)?main\.rs:(\d+):\d+$)?/;
/** Older compilers align a short line number to the left, newer ones to the right. */
const NUMBERED = /^( *\d+ *) ([|+~-])( .*|)$/;
const UNDERLINE = /^ +\| +\S/;
const LIBRARY = /\/\S*?\/(?=library\/(?:core|alloc|std)\/)/g;

export function relocateText(text: string, lines: Line[]): string {
  return text
    .replace(POSITION, (_, line: string, column: string, endLine?: string, endColumn?: string) => {
      const [start, end] = [lines[Number(line) - 1]?.from, lines[Number(endLine) - 1]?.from];
      return start ? `${start.file}:${start.line}${column}${end ? `: ${end.line}${endColumn}` : ''}` : 'tests.rs';
    })
    .replace(LIBRARY, '')
    .replaceAll(`${TESTS_MODULE}::`, '')
    .replaceAll(RENAMED_MAIN, 'main');
}

export function relocateDiagnostics(text: string, lines: Line[]): string {
  return messagesOf(text)
    .filter((message) => !/^warning: \d+ warnings? emitted/.test(message))
    .map((message) => relocateMessage(message.split('\n'), lines))
    .join('')
    .trim();
}

function relocateMessage(rows: string[], lines: Line[]): string {
  const primaryLine = lines[Number(rows.map((row) => HEADER.exec(row)).find(Boolean)?.[1]) - 1];
  if (primaryLine && !primaryLine.from) {
    return rows[0]?.startsWith('warning') ? '' : `${relocateText(rows[0] ?? '', lines)}\n\n`;
  }
  const primary = primaryLine?.from?.file;
  const shown: string[] = [];
  let file = primary;
  let isExternalFile = false;
  let isHidden = false;
  // A suggestion numbers its lines as they would be after the edit.
  let inserted = 0;
  for (const row of rows) {
    const [header, headerLine] = HEADER.exec(row) ?? [];
    const [, gutter, mark, code = ''] = NUMBERED.exec(row) ?? [];
    if (/^[a-z]/.test(row)) [file, isExternalFile] = [primary, false];
    if (/^([a-z]| *\|$)/.test(row)) inserted = 0;
    if (header) {
      isExternalFile = headerLine === undefined;
      file = lines[Number(headerLine) - 1]?.from?.file;
      if (isExternalFile || file) shown.push(relocateText(row, lines));
    } else if (gutter === undefined || isExternalFile) {
      isHidden &&= UNDERLINE.test(row);
      if (!isHidden) shown.push(relocateText(row, lines));
    } else {
      const shift = mark === '-' ? 0 : inserted;
      inserted += mark === '+' ? 1 : mark === '-' ? -1 : 0;
      const line = lines[Number(gutter) - shift - 1];
      // rustc suggests imports at the top of the crate. Show them at the top of the file that the message is about.
      const isMisplaced = mark === '+' && line?.from?.file !== file && line?.from?.file !== 'main.rs';
      const from = isMisplaced ? lines.find((it) => it.from?.file === file)?.from : line?.from;
      isHidden = !from;
      if (!from) continue;
      if (from.file !== file) shown.push(`${' '.repeat(gutter.length)}::: ${from.file}:${from.line}:1`);
      file = from.file;
      const isQuoted = mark === '|' && line && line.text.trim() !== '' && code.endsWith(line.text);
      const source = isQuoted ? code.slice(0, -line.text.length) + from.written : code.replaceAll(RENAMED_MAIN, 'main');
      shown.push(`${String(from.line + shift).padStart(gutter.length)} ${mark}${source}`);
    }
  }
  return shown.join('\n');
}
