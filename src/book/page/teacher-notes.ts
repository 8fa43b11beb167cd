import type { Blockquote, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { locate, warning, type Problem } from '../problem.ts';

/** Takes each `> [!TEACH]` out of the page, so that no edition, index or summary has its text. */
export function takeTeacherNotes(file: string, tree: Root, problems: Problem[]): Blockquote[] {
  const notes: Blockquote[] = [];
  visit(tree, 'blockquote', (node, index = 0, parent) => {
    const [first] = node.children;
    const [text] = first?.type === 'paragraph' ? first.children : [];
    if (text?.type !== 'text' || !/^\[!teach\]/i.test(text.value)) return undefined;
    notes.push(node);
    parent?.children.splice(index, 1);
    return index;
  });
  visit(tree, 'text', (node) => {
    const line = node.value.split('\n').findIndex((text) => /\[!\s*teach\s*\]/i.test(text));
    if (line < 0) return;
    const at = locate(file, node);
    const message = 'This `[!TEACH]` does not start a quote, so learners will see the note.';
    const hint = 'Write `> [!TEACH]` alone on its line, after a blank line.';
    problems.push(warning('teacher-note', { ...at, line: at.line + line }, message, hint));
  });
  return notes;
}
