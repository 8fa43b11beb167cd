import type { Code, Root } from 'mdast';
import { error, locate, type Problem } from '../problem.ts';
import { walk } from './walk.ts';

declare module 'mdast' {
  interface CodeData {
    /** It is an indented code block, not a fence. */
    isIndented?: boolean;
  }
}

const FENCE_LINE = /^([\s>]*)(?:`{3,}(?!`)([^`]*)|~{3,}(?!~)([^~]*))$/;

/** Flags indented code blocks, and reports each fence that is indented so far that Markdown does not read it as one. */
export function checkIndentedCode(file: string, text: string, tree: Root): Problem[] {
  const problems: Problem[] = [];
  walk(tree, (node) => {
    if (node.type !== 'code' && node.type !== 'paragraph') return;
    const lines = text.slice(node.position?.start.offset, node.position?.end.offset).split('\n');
    if (node.type === 'code' && !isIndented(node, lines[0] ?? '')) return;
    if (node.type === 'code') node.data = { ...node.data, isIndented: true };

    // With no blank line before it, such a fence continues a paragraph.
    const index = node.type === 'code' ? findFence(lines) : lines.findIndex((it, at) => at > 0 && FENCE_LINE.test(it));
    if (index < 0) return;
    const start = locate(file, node);
    const column = (index === 0 ? start.column : 1) + (FENCE_LINE.exec(lines[index] ?? '')?.[1]?.length ?? 0);
    const message = 'This fence is indented too far, so it is not a listing, and its code is not checked.';
    const hint = 'Line it up with the text above it. To show a fence as text, put it inside a longer one: ````md.';
    problems.push(error('indented-fence', { file, line: start.line + index, column }, message, hint));
  });
  return problems;
}

/** An indented block starts with its own content, while a fence starts with its opening line. */
function isIndented({ lang, value }: Code, firstLine: string): boolean {
  return !lang && value !== '' && firstLine.trim() === value.split('\n', 1)[0]?.trim();
}

/** A row of tildes may underline something, so a fence must name a language, or start the block and be closed. */
function findFence(lines: string[]): number {
  const matches = lines.map((line) => FENCE_LINE.exec(line));
  const isClosed = matches.filter(Boolean).length > 1;
  return matches.findIndex(
    (match, index) => match && (/^\s*[{.]*[a-z]/i.test(match[2] ?? match[3] ?? '') || (index === 0 && isClosed)),
  );
}
