// Puts the content of imported Markdown files into the page's tree, so that every later step reads it with the page.
import type { Parents, RootContent } from 'mdast';
import { MDX_TEXT_HINT } from '../markdown/mdx-problem.ts';
import type { ParsedFile } from '../markdown/parse.ts';
import type { PartialImport } from '../markdown/partial-imports.ts';
import { contains, walk } from '../markdown/walk.ts';
import { error, locate, type Location } from '../problem.ts';
import { readTextFile } from '../text-file.ts';
import { parseYaml } from '../yaml.ts';
import { checkReferences } from './collect-links.ts';
import type { ReadContext } from './context.ts';
import { checkImports, findPartial } from './imports.ts';
import type { Jsx, PartialNode } from './page.ts';
import { removeBase } from './partial-urls.ts';

/** Partials that each use the next one twice would otherwise fill the memory. */
const MAX_USES = 1000;

type Importer = Pick<ParsedFile, 'tree' | 'moduleCode' | 'partialImports'> & { file: string };

/** The state for one page. */
interface Expansion {
  context: ReadContext;
  /** The file of each use so far. */
  uses: string[];
}

/** Changes the page's tree in place. Gives its statements without the imports that are no longer needed. */
export function expandPartials(page: Importer, context: ReadContext): { moduleCode: string[]; partials: string[] } {
  const uses: string[] = [];
  return { moduleCode: expand(page, [page.file], { context, uses }), partials: [...new Set(uses)] };
}

/** Lifts the blocks out of each partial that needs no compiling. Tags and inline text stay together. */
export function unwrapPartials(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'partial' || node.module) return node;
    const lifted: RootContent[] = [];
    let rest: RootContent[] | undefined;
    for (const child of node.children) {
      if (/^(heading|paragraph|code|list|partial)$/.test(child.type)) {
        lifted.push(...unwrapPartials([child]));
        rest = undefined;
      } else if (rest) rest.push(child);
      else lifted.push({ type: 'partial', children: (rest = [child]) });
    }
    return lifted;
  });
}

/** `chain` is the files from the page down to `importer`. */
function expand(importer: Importer, chain: string[], state: Expansion): string[] {
  const { tree, moduleCode, partialImports } = importer;
  const files = new Map<PartialImport, string>();
  for (const it of partialImports) {
    // `checkImports` reports a missing file.
    const file = findPartial(state.context.root, importer.file, it.path);
    if (file) files.set(it, file);
  }
  if (files.size === 0) return moduleCode;

  const tags: { open: Jsx; name: string; parent: Parents; file: string }[] = [];
  walk(tree, (node, parent) => {
    if (node.type !== 'jsx') return;
    const name = /^<([^\s/>]+)/.exec(node.value)?.[1] ?? '';
    for (const [it, file] of files) {
      const names = it.isNamespace ? [`${it.name}.Content`, `${it.name}.default`] : [it.name];
      if (names.includes(name)) tags.push({ open: node, name, parent, file });
    }
  });
  for (const { open, name, parent, file } of tags) {
    const at = locate(importer.file, open);
    if (chain.includes(file)) {
      const message = `\`${file}\` would show itself without end: ${[...chain, file].join(' uses ')}.`;
      state.context.problems.push(error('import-cycle', at, message, 'Remove one of these uses.'));
      continue;
    }
    const partial = readPartial(file, at, /\s(components=|\{)/.test(open.value), chain, state);
    if (partial) replaceTag(open, name, parent, partial);
  }

  const unneeded = new Set<string>();
  for (const [{ name, isNamespace, statement, scriptLine }, file] of files) {
    // Astro renders what is left to it, and its code is then marked as unchecked.
    if (scriptLine !== undefined && (isNamespace || chain.includes(file))) continue;
    unneeded.add(statement);
    if (scriptLine === undefined) continue;
    const partial = readPartial(file, { file: importer.file, line: scriptLine, column: 1 }, true, chain, state);
    if (!partial) continue;
    const before = tree.children.findLastIndex(({ position }) => (position?.end.line ?? Infinity) < scriptLine);
    const node = { ...partial.node, module: { ...partial.module, name }, isConditional: true };
    tree.children.splice(before + 1, 0, node);
  }
  return moduleCode.filter((statement) => !unneeded.has(statement));
}

interface ReadPartial {
  node: PartialNode;
  module: NonNullable<PartialNode['module']>;
  needsCompiling: boolean;
}

function readPartial(
  file: string,
  usedAt: Location,
  mayGetComponents: boolean,
  chain: string[],
  state: Expansion,
): ReadPartial | undefined {
  const { context, uses } = state;
  const { root, config, parse, problems } = context;
  const number = uses.push(file);
  if (number === MAX_USES + 1) {
    const message = `${chain[0]} uses partials more than ${MAX_USES} times.`;
    problems.push(error('too-deep', usedAt, message, 'Use fewer, or split the page.'));
  }
  if (number > MAX_USES) return undefined;

  const text = readTextFile(root, file, problems) ?? '';
  const parsed = { file, text, ...parse(file, text, config.math, problems, true) };
  const { tree, frontMatter } = parsed;
  checkReferences(file, text, tree, problems);
  checkImports(parsed, context);
  const hasComponents = mayGetComponents || parsed.moduleCode.some((it) => /\bexport\b.*\bcomponents\b/s.test(it));
  walk(tree, (node) => {
    if (node.position) node.position = { ...node.position, file };
    removeBase(node, config.base);
    // The page and other partials may use the same labels for their own footnotes and links.
    if ('identifier' in node) node.identifier = `partial${number}-${node.identifier}`;
    if (node.data?.undefinedTag && !hasComponents) {
      const message = `\`${node.data.undefinedTag}\` is not imported or defined in this file.`;
      problems.push(error('mdx-undefined', locate(file, node), message, MDX_TEXT_HINT));
    }
  });

  const moduleCode = expand(parsed, [...chain, file], state);
  const settings = frontMatter && parseYaml(frontMatter.text, frontMatter.at, problems)?.value;
  const hasLayout = typeof settings === 'object' && settings !== null && 'layout' in settings;
  const code = [...(frontMatter ? [`---\n${frontMatter.text}\n---`] : []), ...moduleCode];
  return {
    node: { type: 'partial', children: tree.children },
    module: { file, name: `ProofbookPartial${number}`, code },
    needsCompiling: hasLayout || moduleCode.length > 0 || contains(tree, 'jsx'),
  };
}

/** Plain content takes the tag's place. Otherwise the tag stays, with its props and children, and names a module. */
function replaceTag(open: Jsx, name: string, parent: Parents, { node, module, needsCompiling }: ReadPartial): void {
  const siblings: RootContent[] = parent.children;
  const start = siblings.indexOf(open);
  let depth = 0;
  const end = siblings.findIndex((it, index) => {
    if (index < start || it.type !== 'jsx') return false;
    if (it.value.startsWith(`<${name} `) || it.value === `<${name}>`) depth++;
    return it.value === `</${name}>` && --depth === 0;
  });
  node.position = open.position;
  if (!needsCompiling && end === start + 1 && !/\sslot=/.test(open.value)) return void siblings.splice(start, 2, node);

  const tagsFor = (renamed: string): [Jsx, Jsx] => [
    { ...open, value: `<${renamed}${open.value.slice(name.length + 1)}` },
    { ...open, value: `</${renamed}>` },
  ];
  const [opening, closing] = tagsFor(module.name);
  siblings.splice(end, 1, closing);
  siblings.splice(start, 1, { ...node, module }, opening);

  // A footnote is shown at the end of the page, where it still needs the partial's imports and props.
  for (const [index, note] of node.children.entries()) {
    if (note.type !== 'footnoteDefinition' || !contains(note, 'jsx')) continue;
    const own = { ...module, name: `${module.name}Note${index}` };
    note.children = [{ type: 'partial', children: note.children, module: own }, ...tagsFor(own.name)];
  }
}
