import type { Root } from 'mdast';
import { error, type Problem } from '../problem.ts';
import { walk } from './walk.ts';

const SECOND_BACKTICK = /^[ \t>]*`{3,}(?!`)([^`\n]*)`/gm;

/**
 * Reports backtick fences with another backtick on the first line. Markdown reads them as prose, so their code is not
 * checked.
 */
export function findFencesWithBackticks(file: string, text: string, tree: Root): Problem[] {
  const candidates = [...text.matchAll(SECOND_BACKTICK)].filter(([, info = '']) => /=["']/.test(info));
  if (candidates.length === 0) return [];
  const codeLines = new Set<number>();
  walk(tree, ({ type, position }) => {
    if (type === 'code' && position)
      for (let at = position.start.line; at <= position.end.line; at++) codeLines.add(at);
  });
  let [line, counted] = [1, 0];
  return candidates.flatMap(({ index }) => {
    for (; counted < index; counted++) if (text[counted] === '\n') line++;
    if (codeLines.has(line)) return [];
    const message = 'A fence that opens with backticks cannot have another backtick on that line.';
    const hint = 'Open and close this listing with ~~~ in place of the three backticks.';
    return [error('fence-backtick', { file, line, column: 1 }, message, hint)];
  });
}
