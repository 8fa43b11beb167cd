import { slug } from 'github-slugger';
import type { Heading, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import { plainText } from '../../book/page/sections.ts';
import { spanOf } from '../mdbook/markdown.ts';
import type { Draft } from './draft.ts';

const ATTRIBUTES = /\s*\{\s*((?:[#.][^\s{}]+|[\w-]+=[^\s{}]*)(?:\s+[^\s{}]+)*)\s*\}$/;

function mdBookId(text: string): string {
  return text
    .toLowerCase()
    .replace(/\s/g, '-')
    .replace(/[^\p{Alphabetic}\p{N}_-]/gu, '');
}

/** Comments, empty anchors and link definitions may come before a page's title. */
function isInvisible(node: RootContent): boolean {
  if (node.type === 'paragraph') return node.children.every(isInvisible);
  if (node.type !== 'html' && node.type !== 'text') return node.type === 'definition';
  return node.value.replace(/<!--[^]*?-->|<\/?(a|span)\b[^>]*>/g, '').trim() === '';
}

/**
 * Makes a page's opening heading its title, whatever its level, and keeps every heading's id. `anchors` holds the ids
 * in the page's HTML, and the heading ids are added to it. Returns the title.
 */
export function convertHeadings(draft: Draft, anchors: Set<string>): string | undefined {
  const first = draft.tree.children.find((node) => !isInvisible(node));
  const opening = first?.type === 'heading' ? first : undefined;
  const counts = new Map<string, number>();
  let title: string | undefined;

  visit(draft.tree, 'heading', (heading) => {
    const last = heading.children.at(-1);
    if (!last) return;
    const { end } = spanOf(last);
    const [braces = '', inside = ''] = ATTRIBUTES.exec(draft.slice({ start: spanOf(heading).start, end })) ?? [];
    const words = inside.split(/\s+/).filter(Boolean);
    const text = braces ? plainText(heading).replace(/\s*\{[^{}]*\}$/, '') : plainText(heading);
    const written = words.findLast((word) => word.startsWith('#'))?.slice(1);
    if (words.some((word) => !word.startsWith('#'))) {
      draft.note('import-heading', end - braces.length, 'A heading keeps its id, but no class or other attribute.');
    }

    const stem = mdBookId(text);
    const count = counts.get(stem) ?? 0;
    if (!written) counts.set(stem, count + 1);
    const id = written ?? (count === 0 ? stem : `${stem}-${count}`);
    const isTaken = anchors.has(id);
    if (isTaken && written) draft.note('import-heading', end - braces.length, `The id \`${id}\` is used twice.`);
    const needsId = id !== '' && !isTaken && (written !== undefined || stem !== slug(text));
    if (needsId || braces) draft.replace({ start: end - braces.length, end }, needsId ? ` {#${id}}` : '');
    anchors.add(id);

    if (heading === opening) title = text;
    const raised = Math.max(Math.min(heading.depth, 2), heading.depth - ((opening?.depth ?? 1) - 1));
    setDepth(draft, heading, heading === opening ? 1 : raised);
  });
  return title;
}

export function setDepth(draft: Draft, heading: Heading, depth: number): void {
  if (depth === heading.depth) return;
  const { start, end } = spanOf(heading);
  const written = draft.slice({ start, end });
  if (/^#+(\s|$)/.test(written)) return draft.replace({ start, end: start + heading.depth }, '#'.repeat(depth));
  const underline = start + written.lastIndexOf('\n');
  if (depth === 1)
    return draft.replace({ start: underline, end }, draft.slice({ start: underline, end }).replaceAll('-', '='));
  draft.insert(start, `${'#'.repeat(depth)} `);
  draft.replace({ start: underline, end }, '');
}
