import type { Link, List, Nodes } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { locate, warning, type Location, type Problem } from '../../book/problem.ts';
import { isComment, parseMarkdown } from './markdown.ts';

export interface SummaryEntry {
  /** An `affix` is a prefix or suffix chapter, which has no number. */
  kind: 'part' | 'chapter' | 'affix';
  title: string;
  /** The link's URL as written. A part or a draft has none. */
  url?: string;
  at: Location;
  children: SummaryEntry[];
}

const titleOf = (node: Nodes): string =>
  toString(node)
    .replace(/<!--[^]*?-->/g, '')
    .replace(/\s+/g, ' ')
    .trim();

export function parseSummary(file: string, text: string, problems: Problem[]): SummaryEntry[] {
  const tree = parseMarkdown(text);
  const definitions = new Map<string, string>();
  visit(tree, 'definition', ({ identifier, url }) => void definitions.set(identifier, url));

  function skip(node: Nodes): void {
    if (isComment(node) || node.type === 'break' || titleOf(node) === '') return;
    const hint = 'An entry is a link such as [Title](page.md), and a part is a `#` heading.';
    problems.push(warning('import-summary', locate(file, node), 'This is not an entry, and is left out.', hint));
  }

  function linksIn(block: Nodes, kind: SummaryEntry['kind']): SummaryEntry[] {
    return (block.type === 'paragraph' || block.type === 'heading' ? block.children : [block]).flatMap((node) => {
      const url = node.type === 'linkReference' ? definitions.get(node.identifier) : (node as Link).url;
      if (node.type === 'link' || node.type === 'linkReference') {
        return [{ kind, title: titleOf(node), url: url || undefined, at: locate(file, node), children: [] }];
      }
      if (node.type !== 'definition') skip(node);
      return [];
    });
  }

  function chaptersIn(list: List): SummaryEntry[] {
    return list.children.flatMap((item) => {
      const entries: SummaryEntry[] = [];
      for (const block of item.children) {
        if (block.type === 'list') (entries.at(-1)?.children ?? entries).push(...chaptersIn(block));
        else entries.push(...linksIn(block, 'chapter'));
      }
      return entries;
    });
  }

  const entries: SummaryEntry[] = [];
  let part: SummaryEntry | undefined;
  for (const [index, block] of tree.children.filter((it) => !isComment(it)).entries()) {
    if (block.type === 'heading' && block.depth === 1) {
      // The first heading is the file's own title.
      if (index === 0) continue;
      entries.push((part = { kind: 'part', title: titleOf(block), at: locate(file, block), children: [] }));
    } else if (block.type === 'list') {
      (part?.children ?? entries).push(...chaptersIn(block));
    } else {
      const affixes = linksIn(block, 'affix');
      if (affixes.length > 0) part = undefined;
      entries.push(...affixes);
    }
  }
  return entries;
}
