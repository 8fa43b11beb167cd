import type { Code } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Chapter } from './chapters.ts';
import type { LinkResolver } from './link-resolver.ts';
import { didYouMean, error, type Location, type Problem } from './problem.ts';
import { splitUrl } from './urls.ts';

/** The listing that the home page shows. */
export interface Showcase {
  chapter: Chapter;
  fence: Code;
}

const HINT = 'Name a chapter\'s file and the `id` of a listing in it, such as "chapters/01-intro.md#hello".';

/** `written` is like a link from book.yaml, and `at` is where it is written. */
export function findShowcase(
  written: string | undefined,
  at: Location,
  chapters: Chapter[],
  links: LinkResolver,
  problems: Problem[],
): Showcase | undefined {
  if (written === undefined) return undefined;
  const fail = (message: string, hint = HINT): undefined => void problems.push(error('showcase', at, message, hint));
  const target = links.resolve({ file: at.file, route: '/' }, written.replace(/#.*/s, ''));
  if (target.kind === 'broken') return fail(target.message, target.hint);
  const chapter = chapters.find(({ route }) => target.kind === 'page' && target.route === route);
  if (!chapter) return fail(`\`${written}\` is not in a chapter.`);

  const fences = new Map<string, Code>();
  visit(chapter.tree, 'code', (node) => {
    if (node.data?.listing?.id) fences.set(node.data.listing.id, node);
  });
  const { fragment } = splitUrl(written);
  if (fragment === '') return fail(`\`${written}\` names no listing.`);
  const fence = fences.get(fragment);
  if (fence) return { chapter, fence };
  return fail(`${chapter.file} has no listing with the id \`${fragment}\`.`, didYouMean(fragment, [...fences.keys()]));
}
