import type { PhrasingContent, Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import remarkMdx from 'remark-mdx';
import remarkParse from 'remark-parse';
import { unified, type Processor } from 'unified';
import { visit } from 'unist-util-visit';
import { keyOf, DiskCache } from '../disk-cache.ts';
import { error, type Location, type Problem } from '../problem.ts';
import { splitFrontMatter, type FrontMatter } from './front-matter.ts';
import { checkDepth, LimitError, tooDeep } from './limits.ts';
import { checkLostText } from './lost-text.ts';
import { lowerMdx } from './mdx.ts';
import { mdxSyntaxProblem } from './mdx-problem.ts';
import { remarkProseTolerance } from './prose-tolerance.ts';
import { spoiltFences } from './spoilt-fences.ts';
import { keepStrayTagsAsText } from './stray-tags.ts';

export interface ParsedFile {
  tree: Root;
  moduleCode: string[];
  frontMatter?: FrontMatter;
}

const parsers = new Map<string, Processor<Root>>();

function parse(text: string, mdx: boolean, math: boolean): Root {
  const key = `${mdx} ${math}`;
  const parser =
    parsers.get(key) ??
    unified()
      .use(remarkParse)
      .use(remarkGfm)
      .use(math ? [remarkMath] : [])
      .use(mdx ? [remarkMdx] : [])
      .use([[remarkProseTolerance, { mdx }]]);
  parsers.set(key, parser);
  const tree = parser.parse(text);
  checkDepth(tree);
  return tree;
}

export const parseMemo = new DiskCache('parsed');

/** Parses a `.md` or `.mdx` file. Both give the same kind of tree, so later stages need not tell them apart. */
export function parseFile(file: string, text: string, math: boolean, problems: Problem[]): ParsedFile {
  const key = keyOf(file, text, math);
  const known = parseMemo.get(key);
  if (known) return JSON.parse(known) as ParsedFile;
  const count = problems.length;
  const { frontMatter, body } = splitFrontMatter(file, text, problems);
  const parsed = { frontMatter, ...parseWithinLimits(file, body, math, problems) };
  // A file with problems is parsed each time, so that they are reported each time.
  if (problems.length === count) parseMemo.set(key, JSON.stringify(parsed));
  return parsed;
}

function parseWithinLimits(file: string, body: string, math: boolean, problems: Problem[]): ParsedFile {
  try {
    return parseBody(file, body, math, problems);
  } catch (cause) {
    // Thousands of nested MDX tags overflow the parser's own stack before they can be counted.
    const limit = cause instanceof RangeError ? tooDeep() : cause;
    if (!(limit instanceof LimitError)) throw cause;
    const lines = body.slice(0, limit.offset).split('\n');
    const at = { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
    problems.push(error('too-deep', at, limit.message, limit.hint));
    return { tree: { type: 'root', children: [] }, moduleCode: [] };
  }
}

function parseBody(file: string, body: string, math: boolean, problems: Problem[]): ParsedFile {
  const isMdx = /\.mdx$/i.test(file);
  let tree: Root;
  let mdxProblem: Problem | undefined;
  try {
    tree = parse(body, isMdx, math);
  } catch (cause) {
    mdxProblem = mdxSyntaxProblem(file, body, cause);
    // Go on as Markdown, so that the file's other problems are found in the same run.
    tree = parse(body, false, math);
  }
  // A spoilt fence turns code into prose and prose into code, so whatever else seems wrong may be its doing.
  const spoilt = spoiltFences(file, body, tree);
  const rest = spoilt.length > 0 ? [] : problems;
  for (const problem of spoilt) problems.push(problem);
  if (mdxProblem) rest.push(mdxProblem);
  checkLostText(file, body, tree, rest);
  if (isMdx && !mdxProblem) return { tree, moduleCode: lowerMdx(tree, { file, text: body }, rest) };
  keepStrayTagsAsText(file, tree, mdxProblem ? [] : rest);
  return { tree, moduleCode: [] };
}

/** Parses a caption or a definition. Its nodes all stand at `at`, the place that it was written. */
export function parseInline(text: string, at: Location, math: boolean): PhrasingContent[] {
  const { tree } = parseWithinLimits('inline.md', text, math, []);
  const point = { line: at.line, column: at.column };
  visit(tree, (node) => void (node.position = { start: point, end: point }));
  const [first, second] = tree.children;
  return first?.type === 'paragraph' && !second ? first.children : [{ type: 'text', value: text }];
}
