// Links the first use of a defined term in each section to the glossary, and stores its definition on the link.
import type { Element, ElementContent, Root } from 'hast';
import { h } from 'hastscript';
import { foldCase, isUseAt, termPattern } from '../book/glossary.ts';
import { jsxDepthChange, withoutJsx } from './jsx.ts';

export interface Definition {
  headword: string;
  isCode: boolean;
  /** The entry in the glossary. */
  url: string;
  html: string;
}

/** Text anywhere else, such as in a heading, a link, code or a control, is left alone. */
const PROSE = new Set('p ul ol li dl dd blockquote div section em strong i b table tbody tr td'.split(' '));

/** Returns a function that marks one page. */
export function termMarker(definitions: Definition[]): (tree: Root) => void {
  if (definitions.length === 0) return () => undefined;
  const byWord = new Map(definitions.map((it) => [foldCase(it.headword), it]));
  const pattern = termPattern([...byWord.keys()]);

  return (tree) => {
    let shown = new Set<Definition | undefined>();
    /** A component may put its children in a link or a button, or read them as text. */
    let jsxDepth = 0;

    function split(text: string): ElementContent[] {
      const parts: ElementContent[] = [];
      let done = 0;
      // A pattern that ignores case is many times slower.
      const plain = foldCase(text).replaceAll('\n', ' ');
      // `matchAll` would copy the long pattern for each text.
      for (let match; (match = pattern.exec(plain));) {
        const { 0: use, 1: word = '', index } = match;
        const definition = byWord.get(word);
        if (!definition || shown.has(definition) || !isUseAt(text, index, definition)) continue;
        shown.add(definition);
        const { headword, url, html } = definition;
        const link = h(
          'a.term',
          { href: url, dataTerm: headword, dataDefinition: withoutJsx(html) },
          text.slice(index, index + use.length),
        );
        parts.push({ type: 'text', value: text.slice(done, index) }, link);
        done = index + use.length;
      }
      return [...parts, { type: 'text', value: text.slice(done) }];
    }

    function mark(parent: Root | Element, isProse: boolean): void {
      parent.children = (parent.children as ElementContent[]).flatMap((node, index, siblings) => {
        if (node.type === 'verbatim') jsxDepth += jsxDepthChange(node.value);
        if (node.type === 'text' && isProse && jsxDepth === 0) return split(node.value);
        if (node.type !== 'element') return [node];
        if (isSectionStart(node)) {
          // A section that defines a term needs no reminder of it.
          const rest = siblings.slice(index + 1);
          const end = rest.findIndex(isSectionStart);
          shown = definedIn(end < 0 ? rest : rest.slice(0, end));
        }
        mark(node, isProse && PROSE.has(node.tagName) && !('dataPagefindIgnore' in node.properties));
        return [node];
      });
    }

    const definedIn = (nodes: ElementContent[]): typeof shown =>
      new Set(headwords(nodes).map((it) => byWord.get(foldCase(it))));
    const top = tree.children as ElementContent[];
    const firstSection = top.findIndex(isSectionStart);
    shown = definedIn(firstSection < 0 ? top : top.slice(0, firstSection));
    mark(tree, true);
  };
}

/** A `##` heading is the first child of its wrapper. */
function isSectionStart(node: ElementContent): boolean {
  const [first] = node.type === 'element' ? node.children : [];
  return first?.type === 'element' && first.tagName === 'h2';
}

function headwords(nodes: ElementContent[]): string[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'element') return [];
    return node.tagName === 'dfn' ? [String(node.properties.dataTerm)] : headwords(node.children);
  });
}
