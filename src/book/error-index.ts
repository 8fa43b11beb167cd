import type { Code, Heading, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Chapter } from './chapters.ts';
import { Anchors } from './page/anchors.ts';
import type { ReadContext } from './page/context.ts';
import { plainText, readSections } from './page/sections.ts';
import { locate, warning } from './problem.ts';

/** A listing that fails to compile on purpose. */
export interface Failure {
  chapter: Chapter;
  fence: Code;
}

declare module 'mdast' {
  interface ParagraphData {
    /** Set when the paragraph is a placeholder for the listings that fail with one error. */
    errorEntry?: { code?: string; failures: Failure[] };
  }
}

/**
 * Adds to `index` one section for each error code that a listing claims, sorted by code. Each section ends with those
 * listings. If the author wrote a section whose heading starts with the code, that text comes first.
 */
export function fillErrorIndex(
  index: Chapter,
  chapters: Chapter[],
  { config, languages, problems }: ReadContext,
): void {
  const codeIn = (title: string): string | undefined =>
    [...languages.values()].map(({ errorCode }) => errorCode?.exec(title)?.[0]).find(Boolean);
  const failures = failuresByCode(chapters);
  const opening: RootContent[] = [];
  const written = new Map<string | undefined, RootContent[]>();
  let section = opening;
  for (const node of index.tree.children) {
    const title = node.type === 'heading' ? plainText(node) : undefined;
    const code = title === undefined ? undefined : codeIn(title);
    const isEntry = code || title === config.strings.errorsWithoutCode;
    if (isEntry && !written.has(code)) written.set(code, (section = []));
    if (code && !failures.has(code)) {
      const message = `No listing fails with ${code}.`;
      problems.push(warning('error-index', locate(index.file, node), message, 'Remove this section.'));
    }
    section.push(node);
  }

  const codes = [...new Set([...failures.keys(), ...written.keys()])].sort();
  const entries = codes.flatMap((code): RootContent[] => {
    const heading: Heading = {
      type: 'heading',
      depth: 2,
      children: [{ type: 'text', value: code ?? config.strings.errorsWithoutCode }],
    };
    const errorEntry = { code, failures: failures.get(code) ?? [] };
    return [...(written.get(code) ?? [heading]), { type: 'paragraph', children: [], data: { errorEntry } }];
  });
  index.tree.children = [...opening, ...entries];
  index.sections = readSections(index.tree, index.title, new Anchors(problems, index.anchors));
}

function failuresByCode(chapters: Chapter[]): Map<string | undefined, Failure[]> {
  const failures = new Map<string | undefined, Failure[]>();
  for (const chapter of chapters) {
    visit(chapter.tree, 'code', (fence) => {
      const listing = fence.data?.listing;
      if (listing?.claim !== 'rejected') return;
      for (const code of listing.errorCodes.length > 0 ? listing.errorCodes : [undefined]) {
        failures.set(code, [...(failures.get(code) ?? []), { chapter, fence }]);
      }
    });
  }
  return failures;
}
