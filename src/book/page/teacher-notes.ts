import type { Blockquote, Root } from 'mdast';
import { visit } from 'unist-util-visit';

/** Takes each `> [!TEACH]` out of the page, so that no edition, index or summary has its text. */
export function takeTeacherNotes(tree: Root): Blockquote[] {
  const notes: Blockquote[] = [];
  visit(tree, 'blockquote', (node, index = 0, parent) => {
    const [first] = node.children;
    const [text] = first?.type === 'paragraph' ? first.children : [];
    if (text?.type !== 'text' || !/^\[!teach\]/i.test(text.value)) return undefined;
    notes.push(node);
    parent?.children.splice(index, 1);
    return index;
  });
  return notes;
}
