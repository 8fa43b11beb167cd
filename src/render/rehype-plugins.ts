import type { Element, Nodes, Root, RootContent } from 'hast';
import { unified, type PluggableList } from 'unified';
import { visit, SKIP } from 'unist-util-visit';
import type { Page } from '../book/page/page.ts';
import { pluginFile, runPlugins } from '../book/plugin-file.ts';
import { type Problem, error, startOf } from '../book/problem.ts';
import { readTextFile } from '../book/text-file.ts';

export type TransformPage = (tree: Root | Element, page: Page) => Promise<Root>;

const PLACEHOLDER = 'proofbook-protected:';

/** Runs the author's plugins on a page's HTML. They cannot change a listing's code, its verdict or its output. */
export function rehypeTransform(root: string, plugins: PluggableList, problems: Problem[]): TransformPage {
  const processor = unified().use(plugins);
  return async (node, { file, fileData }) => {
    const original: Root = node.type === 'root' ? node : { type: 'root', children: [node] };
    const tree = structuredClone(original);
    const hidden = hideProtected(tree);
    const vfile = pluginFile(root, file, readTextFile(root, file, []) ?? '', fileData);
    const result = (await runPlugins('rehype', file, vfile, problems, () => processor.run(tree, vfile))) as
      Root | undefined;
    if (!result) return original;
    if (restoreProtected(result, hidden)) return result;
    const message = 'A rehype plugin removed a listing, a figure, a formula or a component from this page.';
    const hint = `Have it keep the comments that begin \`${PLACEHOLDER}\`, which stand for those.`;
    problems.push(error('plugin', startOf(file), message, hint));
    return original;
  };
}

function isProtected(node: Nodes, { properties }: Partial<Element>): boolean {
  if (node.type === 'verbatim') return true;
  if (node.type !== 'element') return false;
  return 'dataVerdict' in node.properties || 'dataLanguage' in (properties ?? {}) || 'dataStream' in (properties ?? {});
}

/** Replaces each protected node with a numbered comment, and returns the replaced nodes. */
function hideProtected(tree: Root): RootContent[] {
  const hidden: RootContent[] = [];
  visit(tree, (node, index = 0, parent) => {
    if (!parent || node.type === 'root' || !isProtected(node, parent.type === 'element' ? parent : {}))
      return undefined;
    parent.children[index] = { type: 'comment', value: `${PLACEHOLDER}${hidden.push(node) - 1}` };
    return SKIP;
  });
  return hidden;
}

/** Puts the protected nodes back. Returns false if a plugin removed any of their placeholder comments. */
function restoreProtected(tree: Root, hidden: RootContent[]): boolean {
  const missing = new Set(hidden);
  visit(tree, 'comment', ({ value }, index = 0, parent) => {
    const node = value.startsWith(PLACEHOLDER) ? hidden[Number(value.slice(PLACEHOLDER.length))] : undefined;
    if (!node || !parent) return;
    parent.children[index] = node;
    missing.delete(node);
  });
  return missing.size === 0;
}
