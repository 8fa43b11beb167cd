import type { Nodes, Root } from 'mdast';
import type { PluggableList } from 'unified';
import { type Entry, listEntries } from './folders.ts';
import { splitFrontMatter } from './markdown/front-matter.ts';
import { lowerMdx } from './markdown/mdx.ts';
import {
  type ParseFile,
  createParsers,
  type ParsedFile,
  parseFile,
  type ParserFor,
  parseBody,
} from './markdown/parse.ts';
import { walk } from './markdown/walk.ts';
import { pluginFailure, initialFileData, pluginFile, runPlugins } from './plugin-file.ts';
import type { Problem } from './problem.ts';
import { readTextFile } from './text-file.ts';
import { parseYaml } from './yaml.ts';

/**
 * Parses every page with the author's plugins, ahead of `readBook`, since a plugin may be asynchronous. Nothing is
 * cached: a plugin's result may depend on anything.
 */
export async function parseWithPlugins(root: string, math: boolean, plugins: PluggableList): Promise<ParseFile> {
  const parserFor = createParsers(math, plugins);
  const results = new Map<string, { parsed: ParsedFile; found: Problem[] }>();
  for (const file of pageFiles(root)) {
    const found: Problem[] = [];
    const parsed = await parsePage(root, file, parserFor, found).catch((cause: unknown) => {
      found.push(pluginFailure('remark', file, cause));
    });
    if (parsed) results.set(file, { parsed, found });
    else results.set(file, { parsed: parseFile(file, readTextFile(root, file, []) ?? '', math, []), found });
  }
  return (file, text, _math, problems) => {
    const result = results.get(file);
    // The file was created after the pages were listed. `dev` will read the book again because of that change.
    if (!result) return parseFile(file, text, math, problems);
    problems.push(...result.found);
    return result.parsed;
  };
}

function pageFiles(root: string): string[] {
  const filesOf = (entries: Entry[]): string[] =>
    entries.flatMap(({ file, children }) => [file ?? [], filesOf(children)].flat());
  return filesOf([
    ...listEntries(root, 'chapters', []),
    ...listEntries(root, 'exercises', [], { foldersHavePages: false }),
  ]);
}

async function parsePage(
  root: string,
  file: string,
  parserFor: ParserFor,
  problems: Problem[],
): Promise<ParsedFile | undefined> {
  // Initialise the plugins first, so that an error in their setup is not reported as a syntax error.
  for (const isMdx of [false, true]) parserFor(isMdx).freeze();
  const text = readTextFile(root, file, []) ?? '';
  const { frontMatter, body } = splitFrontMatter(file, text, problems);
  const { tree: written, isMdx, laterProblems } = parseBody(file, body, parserFor, problems);
  const places = new Set<string>();
  walk(written, (node) => void places.add(placeOf(node)));

  const data = initialFileData(frontMatter && parseYaml(frontMatter.text, frontMatter.at, [])?.value);
  const vfile = pluginFile(root, file, text, data);
  const tree = (await runPlugins('remark', file, vfile, problems, () => parserFor(isMdx).run(written, vfile))) as
    Root | undefined;
  if (!tree) return undefined;
  placeAddedNodes(tree, places);
  return { frontMatter, tree, moduleCode: lowerMdx(tree, { file, text: body }, laterProblems), fileData: vfile.data };
}

function placeOf({ position }: Nodes): string {
  return `${position?.start.offset}-${position?.end.offset}`;
}

/** A node that a plugin added has no position in this file, so it gets the position of the previous source node. */
function placeAddedNodes(tree: Root, written: Set<string>): void {
  let point = { line: 1, column: 1 };
  walk(tree, (node) => {
    const { start } = node.position ?? {};
    if (start && written.has(placeOf(node))) point = { line: start.line, column: start.column };
    else node.position = { start: point, end: point };
  });
}
