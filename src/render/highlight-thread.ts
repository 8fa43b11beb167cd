import type { Element, ElementContent, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import rehypePrettyCode from 'rehype-pretty-code';
import { unified } from 'unified';
import { SKIP, visit } from 'unist-util-visit';
import { CODE_THEME, PLAIN_CODE } from './code-theme.ts';

const highlighter = unified().use(rehypePrettyCode, {
  theme: { ...CODE_THEME, settings: CODE_THEME.tokenColors ?? [] },
  keepBackground: false,
  grid: false,
  // Shiki's own limit for a line is half a second, so a busy machine would leave some code without colours.
  transformers: [{ preprocess: (_code, options) => void (options.tokenizeTimeLimit = 20_000) }],
});

export interface Snippet {
  code: string;
  language: string;
  /** The meta string for rehype-pretty-code, such as `/word/`. */
  meta: string;
}

/** Returns the HTML of each line, as a JSON array. */
export default async function highlightSnippet(snippet: Snippet): Promise<string> {
  return JSON.stringify(await highlightLines(snippet));
}

async function highlightLines({ code, language, meta }: Snippet): Promise<string[]> {
  const block = h('code', { className: [`language-${language}`], metastring: meta }, `${code}\n`);
  const tree = await highlighter.run({ type: 'root', children: [h('pre', block)] } satisfies Root);
  const lines: string[] = [];
  visit(tree as Root, 'element', (node) => {
    if (!('data-line' in node.properties)) return undefined;
    lines.push(toHtml(node.children.flatMap(withoutPlainSpans)));
    return SKIP;
  });
  // rehype-pretty-code skips some languages, such as `math`.
  return lines.length > 0 ? lines : code.split('\n').map((value) => toHtml({ type: 'text', value }));
}

function withoutPlainSpans(node: ElementContent): ElementContent[] {
  const isPlain = (span: Element): boolean =>
    span.tagName === 'span' && span.properties.style === `color:${PLAIN_CODE}`;
  return node.type === 'element' && isPlain(node) ? node.children : [node];
}
