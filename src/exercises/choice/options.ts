import type { ListItem, PhrasingContent, RootContent } from 'mdast';
import { plainText } from '../../book/page/sections.ts';

export interface Option {
  item: ListItem;
  isRight: boolean;
  label: PhrasingContent[];
  /** Fences that are part of the option. */
  fences: RootContent[];
  why: RootContent[];
  /** The text that is stored as the learner's answer. */
  text: string;
}

/**
 * An option is its first paragraph and the fences right after it. The rest is its explanation (`why`). If only fences
 * or nothing follow the paragraph, the explanation starts at the paragraph's second line.
 */
export function readOption(item: ListItem): Option {
  const [first, ...blocks] = item.children;
  let label = first?.type === 'paragraph' ? first.children : [];
  const whyAt = blocks.findIndex(({ type }) => type !== 'code');
  let fences: RootContent[] = whyAt < 0 ? blocks : blocks.slice(0, whyAt);
  let why: RootContent[] = whyAt < 0 ? [] : blocks.slice(whyAt).flatMap(unwrapExplanation);

  const lines = whyAt < 0 ? splitAtLineEnd(label) : undefined;
  if (lines) [label, why, fences] = [lines[0], [{ type: 'paragraph', children: lines[1] }, ...fences], []];
  const text = [label, ...fences].map(plainText).join(' ').trim();
  return { item, isRight: item.checked === true, label, fences, why, text };
}

/** An explanation may be written as a quotation or a single bullet, only to indent it. This removes that wrapper. */
function unwrapExplanation(node: RootContent): RootContent[] {
  if (node.type === 'blockquote' && !plainText(node).startsWith('[!')) return node.children;
  return node.type === 'list' && node.children.length === 1 ? (node.children[0]?.children ?? []) : [node];
}

function splitAtLineEnd(nodes: PhrasingContent[]): [PhrasingContent[], PhrasingContent[]] | undefined {
  const index = nodes.findIndex((node) => node.type === 'break' || (node.type === 'text' && node.value.includes('\n')));
  const node = nodes[index];
  if (!node) return undefined;
  const [before = '', ...after] = node.type === 'text' ? node.value.split('\n') : [];
  return [
    [...nodes.slice(0, index), { type: 'text', value: before }],
    [{ type: 'text', value: after.join('\n') }, ...nodes.slice(index + 1)],
  ];
}
