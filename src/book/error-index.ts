import type { Code, Heading, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Strings } from '../shared/strings/index.ts';
import type { Chapter } from './chapters.ts';
import { Anchors } from './page/anchors.ts';
import { plainText, readSections } from './page/sections.ts';
import { locate, warning, type Problem } from './problem.ts';

/** A listing that fails to compile on purpose. */
export interface Failure {
  chapter: Chapter;
  fence: Code;
}

declare module 'mdast' {
  interface ParagraphData {
    /** Set when the paragraph stands for the listings that meet one error. */
    errorEntry?: { code?: string; failures: Failure[] };
  }
}

const ERROR_CODE = /^E\d{4}\b/;

/**
 * Gives `index` a section for each error code that the chapters' listings claim, in order, with those listings at its
 * end. A section that the author wrote under a code's name opens that code's entry.
 */
export function fillErrorIndex(index: Chapter, chapters: Chapter[], strings: Strings, problems: Problem[]): void {
  const failures = failuresByCode(chapters);
  const opening: RootContent[] = [];
  const written = new Map<string, RootContent[]>();
  let section = opening;
  for (const node of index.tree.children) {
    const code = node.type === 'heading' ? ERROR_CODE.exec(plainText(node))?.[0] : undefined;
    if (code && !written.has(code)) written.set(code, (section = []));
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
      children: [{ type: 'text', value: code ?? strings.errorsWithoutCode }],
    };
    const errorEntry = { code, failures: failures.get(code) ?? [] };
    return [...(written.get(code ?? '') ?? [heading]), { type: 'paragraph', children: [], data: { errorEntry } }];
  });
  index.tree.children = [...opening, ...entries];
  index.sections = readSections(index.tree, index.title, new Anchors(problems, index.anchors));
}

function failuresByCode(chapters: Chapter[]): Map<string | undefined, Failure[]> {
  const failures = new Map<string | undefined, Failure[]>();
  for (const chapter of chapters) {
    visit(chapter.tree, 'code', (fence) => {
      const listing = fence.data?.listing;
      if (listing?.claim !== 'compile_fail') return;
      for (const code of listing.errorCodes.length > 0 ? listing.errorCodes : [undefined]) {
        failures.set(code, [...(failures.get(code) ?? []), { chapter, fence }]);
      }
    });
  }
  return failures;
}
