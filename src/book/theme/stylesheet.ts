import parseValue, { type Node } from 'postcss-value-parser';
import { ROUTES } from '../../shared/routes.ts';
import type { LinkResolver } from '../link-resolver.ts';
import { error, type Location, type Problem } from '../problem.ts';
import { readTextFile } from '../text-file.ts';

/** A file of the book. In `public/` it has a route of its own. */
export interface BookFile {
  file: string;
  route?: string;
  fragment: string;
}

/** An author's CSS, split at each reference to another file, so that the site can insert that file's URL. */
export interface Stylesheet {
  file: string;
  parts: (string | BookFile | Stylesheet)[];
}

export interface FileContext {
  root: string;
  links: LinkResolver;
  problems: Problem[];
}

/**
 * Resolves `url`, written at `at`, to a file of the book. Otherwise returns `undefined`, and reports a problem unless
 * the URL is external.
 */
export function findFile(url: string, at: Location, { links, problems }: FileContext): BookFile | undefined {
  const target = links.resolve({ file: at.file, route: ROUTES.home }, url);
  if (target.kind === 'broken') problems.push(error('missing-file', at, target.message, target.hint));
  if (target.kind === 'page') {
    problems.push(error('missing-file', at, `\`${url}\` is a page, not a file.`, "Write a file's path."));
  }
  return target.kind === 'file' ? target : undefined;
}

export function readStylesheet(file: string, context: FileContext, importers: string[] = []): Stylesheet {
  const text = readTextFile(context.root, file, context.problems) ?? '';
  const chain = [...importers, file];
  const parts: Stylesheet['parts'] = [];
  let done = 0;
  for (const { url, node, isImport } of findUrls(parseValue(text).nodes)) {
    if (url === '' || url.startsWith('#')) continue;
    const lines = text.slice(0, node.sourceIndex).split('\n');
    const at = { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
    const found = findFile(withoutEscapes(url), at, context);
    if (!found) continue;
    if (isImport && chain.includes(found.file)) {
      const message = `This makes ${found.file} import itself.`;
      context.problems.push(error('import-cycle', at, message, 'Remove this `@import`.'));
      continue;
    }
    parts.push(text.slice(done, node.sourceIndex), isImport ? readStylesheet(found.file, context, chain) : found);
    done = node.sourceEndIndex;
  }
  return { file, parts: [...parts, text.slice(done)] };
}

/** Finds each `url()`, and each plain string that is a URL: after `@import`, and in `image-set()`. */
function* findUrls(nodes: Node[], inImageSet = false): Generator<{ url: string; node: Node; isImport: boolean }> {
  const tokens = nodes.filter(({ type }) => type !== 'space' && type !== 'comment');
  for (const [index, node] of tokens.entries()) {
    const isImport = /@import$/i.test(tokens[index - 1]?.value ?? '');
    if (node.type === 'string' && (isImport || inImageSet)) yield { url: node.value, node, isImport };
    if (node.type !== 'function') continue;
    if (/^url$/i.test(node.value)) yield { url: node.nodes[0]?.value ?? '', node, isImport };
    else yield* findUrls(node.nodes, /image-set$/i.test(node.value));
  }
}

function withoutEscapes(url: string): string {
  return url.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gi, (_, hex?: string, plain?: string) =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : (plain ?? ''),
  );
}
