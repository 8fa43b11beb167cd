import type { Parents, PhrasingContent, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { openingTags } from '../markdown/html.ts';
import { parseInline } from '../markdown/parse.ts';
import { error, locate } from '../problem.ts';
import type { Anchors } from './anchors.ts';
import type { ReadContext } from './context.ts';
import type { Term, TermNode } from './page.ts';
import { plainText } from './sections.ts';

/** Turns each `<dfn>` into a term. Without a `definition` attribute, the sentence around it is its definition. */
export function readTerms(file: string, tree: Root, anchors: Anchors, context: ReadContext): Term[] {
  const terms: Term[] = [];
  const needSentence: { term: Term; node: TermNode; parent: Parents }[] = [];
  let sectionId = '';

  visit(tree, (node, index = 0, parent) => {
    if (node.type === 'heading') sectionId = node.data?.id ?? '';
    if (node.type !== 'html' || !parent || !/^<dfn[\s>]/.test(node.value)) return;
    const at = locate(file, node);
    const siblings = parent.children as PhrasingContent[];
    const end = siblings.findIndex((it, place) => place > index && it.type === 'html' && it.value === '</dfn>');
    const children = siblings.slice(index + 1, Math.max(end, 0));
    if (plainText(children) === '') {
      const hint = 'Write it within one paragraph, as in: A <dfn>trait</dfn> names shared behaviour.';
      context.problems.push(error('term', at, 'This `<dfn>` is empty or not closed.', hint));
      return;
    }

    const { title, definition, id: writtenId } = openingTags(node.value)[0]?.attributes ?? {};
    const headword = title || plainText(children);
    const label = { kind: 'text', text: headword } as const;
    const id = writtenId ? anchors.claim(writtenId, label, at) : anchors.derive(`term ${headword}`, label);
    const termNode: TermNode = { type: 'term', id, headword, children, position: node.position };
    siblings.splice(index, end - index + 1, termNode);

    const isCode = children.some((child) => child.type === 'inlineCode' && child.value === headword);
    const written = parseInline(definition ?? '', at, context.config.math);
    const term = { id, headword, isCode, sectionId, at, definition: written };
    terms.push(term);
    if (!definition) needSentence.push({ term, node: termNode, parent });
  });

  for (const { term, node, parent } of needSentence) {
    term.definition = sentenceAround(node, parent.children as PhrasingContent[], context.config.language);
  }
  return terms;
}

function sentenceAround(term: TermNode, siblings: PhrasingContent[], language: string): PhrasingContent[] {
  // Replace each inline element with a letter, so that a full stop inside code cannot end the sentence.
  const texts = siblings.map((node) => {
    if (node.type === 'text') return node.value.replaceAll('\n', ' ');
    return node.type === 'footnoteReference' || node.type === 'html' ? '' : 'X';
  });
  const termOffset = texts.slice(0, siblings.indexOf(term)).join('').length;
  const sentence = new Intl.Segmenter(language, { granularity: 'sentence' })
    .segment(texts.join(''))
    .containing(termOffset);
  const start = sentence?.index ?? 0;
  const end = start + (sentence?.segment.trimEnd().length ?? 0);

  let offset = 0;
  return siblings.flatMap((node, index): PhrasingContent[] => {
    const from = offset;
    offset += texts[index]?.length ?? 0;
    if (offset <= start || from >= end || texts[index] === '' || node.type === 'jsx') return [];
    if (node.type === 'text') return [{ type: 'text', value: node.value.slice(Math.max(start - from, 0), end - from) }];
    return node.type === 'term' ? node.children : [node];
  });
}
