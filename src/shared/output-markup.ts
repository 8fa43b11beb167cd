// The markup of what a compiler and a program printed. The build and the browser each supply their way to make an element.
import type { MessageLine } from './compiler-excerpt.ts';
import { layOutMessage } from './compiler-message.ts';
import { cssOf } from './terminal-css.ts';
import { styleId } from './terminal-style.ts';
import { drawTerminal, type Piece, type Span, textOfLine } from './terminal.ts';
import { piecesOf } from './written-order.ts';

export interface Printed {
  diagnostics?: string;
  stdout?: string;
  stderr?: string;
  /** The lengths of the pieces in the order they were written, from `stdout` and `stderr` by turns. */
  order?: number[];
}

export interface Markup<Node> {
  /** Strings among `children` must become text. */
  element(
    tag: 'pre' | 'samp' | 'span' | 'b' | 'small',
    attributes: Record<string, string>,
    children: (Node | string)[],
  ): Node;
  text(name: 'compilerMessage' | 'output' | 'standardError' | 'bothStreams'): string;
}

/** A block for each stream that shows anything, or one for both of the program's streams where they take turns. */
export function printedBlocks<Node>(printed: Printed, markup: Markup<Node>): Node[] {
  const { diagnostics = '', stdout = '', stderr = '' } = printed;
  const pieces = mixedPieces(printed);
  return [
    streamBlock('diagnostics', markup.text('compilerMessage'), diagnostics, markup),
    ...(pieces
      ? [block('both', markup.text('bothStreams'), drawTerminal(pieces), markup)]
      : [
          streamBlock('stdout', markup.text('output'), stdout, markup),
          streamBlock('stderr', markup.text('standardError'), stderr, markup),
        ]),
  ].flat() as Node[];
}

export function streamBlock<Node>(stream: string, name: string, text: string, markup: Markup<Node>): Node[] {
  return block(stream, name, drawTerminal([{ text, isStderr: false }]), markup);
}

/** `text` as a terminal draws it, with no box around it. */
export function terminalSample<Node>(text: string, markup: Markup<Node>): Node {
  return sample(drawTerminal([{ text, isStderr: false }]), false, markup);
}

/** Returns `undefined` if all of standard output came first, or if the order is unknown or does not fit the text. */
function mixedPieces({ stdout = '', stderr = '', order = [] }: Printed): Piece[] | undefined {
  const pieces = piecesOf(stdout, stderr, order);
  return pieces?.some(({ isStderr }, index) => !isStderr && pieces[index - 1]?.isStderr) ? pieces : undefined;
}

function block<Node>(stream: string, name: string, lines: Span[][], markup: Markup<Node>): Node[] {
  const spans = lines.flat();
  if (!spans.some(({ text, style }) => text.trim() !== '' || style.background !== undefined || style.inverse))
    return [];
  const children = [sample(lines.at(-1)?.length === 0 ? lines.slice(0, -1) : lines, stream === 'diagnostics', markup)];
  if (spans.some(({ isStderr }) => isStderr)) {
    const attributes = { class: 'stderr-legend', 'aria-hidden': 'true', 'data-pagefind-ignore': '' };
    const example = markup.element('span', { class: 'stderr' }, [markup.text('standardError')]);
    children.push(markup.element('small', attributes, [example]));
  }
  const attributes = { class: 'output', 'data-stream': stream, tabindex: '0', role: 'group', 'aria-label': name };
  return [markup.element('pre', attributes, children)];
}

/** No element holds a line end, so that the PDF can split the lines. */
function sample<Node>(lines: Span[][], isCompilerMessage: boolean, markup: Markup<Node>): Node {
  const children: (Node | string)[] = [];
  const add = (child: Node | string): void => {
    const last = children.at(-1);
    if (typeof child === 'string' && typeof last === 'string') children[children.length - 1] = last + child;
    else children.push(child);
  };
  // A message that has colours of its own keeps them.
  const isPlain = lines.flat().every(({ style }) => styleId(style) === '');
  const message = isCompilerMessage && isPlain ? layOutMessage(lines.map(textOfLine)) : [];
  let wasStderr = false;
  for (const [index, line] of lines.entries()) {
    if (index > 0) add('\n');
    if (message[index]) {
      messageLine(message[index], markup).forEach(add);
      continue;
    }
    for (const { isStderr, spans } of byStream(line)) {
      const styled = spans.map((span) => styledText(span, markup));
      const attributes: Record<string, string> = isStderr ? { class: 'stderr' } : {};
      // A screen reader says this label where the stream changes.
      if (isStderr !== wasStderr) attributes['data-label'] = markup.text(isStderr ? 'standardError' : 'output');
      if (isStderr || wasStderr) add(markup.element('span', attributes, styled));
      else styled.forEach(add);
      wasStderr = isStderr;
    }
  }
  return markup.element('samp', {}, children);
}

function messageLine<Node>({ text, styles, proseStart }: MessageLine, markup: Markup<Node>): (Node | string)[] {
  function styled(start: number, end: number): (Node | string)[] {
    const parts: (Node | string)[] = [];
    for (let from = start, to = start + 1; from < end; to++) {
      if (to < end && styles[to] === styles[from]) continue;
      const [part, names] = [text.slice(from, to), styles[from]?.split(' ')];
      parts.push(names ? markup.element('span', { class: names.map((it) => `ansi-${it}`).join(' ') }, [part]) : part);
      from = to;
    }
    return parts;
  }
  if (proseStart === undefined) return styled(0, text.length);
  // The space before the prose is left outside, so that the line can break there.
  const cut = Math.max(0, proseStart - 1);
  const fixed = cut > 0 ? [markup.element('span', { class: 'unbroken' }, styled(0, cut))] : [];
  const attributes = { class: 'wraps', style: `--column:${proseStart}ch` };
  return [markup.element('span', attributes, [...fixed, ...styled(cut, text.length)])];
}

function byStream(line: Span[]): { isStderr: boolean; spans: Span[] }[] {
  const groups: { isStderr: boolean; spans: Span[] }[] = [];
  for (const span of line) {
    const last = groups.at(-1);
    if (last?.isStderr === span.isStderr) last.spans.push(span);
    else groups.push({ isStderr: span.isStderr, spans: [span] });
  }
  return groups;
}

function styledText<Node>({ text, style }: Span, markup: Markup<Node>): Node | string {
  const { classes, declarations } = cssOf(style);
  const attributes: Record<string, string> = {};
  if (classes.length > 0) attributes.class = classes.join(' ');
  if (declarations) attributes.style = declarations;
  return classes.length > 0 || declarations ? markup.element('span', attributes, [text]) : text;
}
