import type { Viz } from '@viz-js/viz';
import type { Element } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toHtml } from 'hast-util-to-html';
import type { Code } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Page } from '../book/page/page.ts';
import { locate, error, type Problem } from '../book/problem.ts';

const DEFAULTS = {
  format: 'svg',
  graphAttributes: { bgcolor: 'transparent', fontname: 'Helvetica', fontsize: 12, pad: 0.1 },
  nodeAttributes: { fontname: 'Helvetica', fontsize: 12 },
  edgeAttributes: { fontname: 'Helvetica', fontsize: 11, arrowsize: 0.7 },
};

/** Graphviz's default colours, and what stands for each in a page that may be dark. */
const THEMED: Record<string, string> = {
  black: 'currentColor',
  '#000000': 'currentColor',
  white: 'var(--paper)',
  '#ffffff': 'var(--paper)',
  lightgrey: 'var(--paper-sunken)',
};

let viz: Promise<Viz> | undefined;

/** Draws each Graphviz fence as inline SVG, and keeps the drawing on its node. */
export async function drawDiagrams(page: Page, fallbackAlt: string, problems: Problem[]): Promise<void> {
  const fences: Code[] = [];
  visit(page.tree, 'code', (node) => void (node.data?.diagram && fences.push(node)));
  for (const [index, node] of fences.entries()) {
    viz ??= import('@viz-js/viz').then(({ instance }) => instance());
    // Graphviz sizes a box by its font, so `class="code"` must also name a fixed-width one.
    const dot = node.value.replace(/\bclass\s*=\s*("[^"]*"|\w+)/g, (all, names: string) =>
      /\bcode\b/.test(names) ? `${all} fontname="Courier"` : all,
    );
    const result = (await viz).render(dot, DEFAULTS);
    const diagram = node.data?.diagram;
    if (result.status === 'success' && diagram) {
      diagram.svg = themed(result.output, diagram.alt || fallbackAlt, `diagram-${index + 1}-`);
      continue;
    }
    const reason = result.errors.find(({ level }) => level !== 'warning')?.message ?? 'the fence holds no graph';
    const at = locate(page.file, node);
    const line = at.line + Number(/in line (\d+)/.exec(reason)?.[1] ?? 0);
    const message = `Graphviz cannot draw this: ${reason.replace(/ in line \d+/, '').trim()}.`;
    problems.push(
      error('diagram', { ...at, line }, message, 'Mend the graph, or write `dot source` to show it as code.'),
    );
  }
}

function themed(svgText: string, alt: string, idPrefix: string): string {
  const tree = fromHtml(svgText.slice(svgText.indexOf('<svg')), { fragment: true });
  const svg = tree.children[0] as Element;
  // Points become rems, so that labels grow with the reader's text size, and shrink only so far on a phone.
  const width = (parseFloat(String(svg.properties.width)) / 13).toFixed(1);
  const { viewBox, xmlns } = svg.properties;
  svg.properties = { xmlns, viewBox, role: 'img', ariaLabel: alt, style: `--width:${width}rem`, fill: 'currentColor' };

  visit(svg, 'element', (node) => {
    node.children = node.children.filter(
      (child) => child.type !== 'comment' && !(child.type === 'element' && child.tagName === 'title'),
    );
    const { properties } = node;
    properties.id = node.tagName === 'g' || !properties.id ? undefined : `${idPrefix}${String(properties.id)}`;
    if (node.tagName === 'g') keepTextDarkOnOwnFill(node);
    for (const paint of ['fill', 'stroke']) {
      const colour = properties[paint];
      if (typeof colour === 'string') properties[paint] = THEMED[colour] ?? colour.replace('url(#', `url(#${idPrefix}`);
    }
  });
  return toHtml(svg);
}

/** A colour that the author chose stays the same in both themes, so the text on it must too. */
function keepTextDarkOnOwnFill(group: Element): void {
  const children = group.children.filter((child) => child.type === 'element');
  const hasOwnFill = children.some(({ tagName, properties: { fill } }) => {
    return tagName !== 'text' && typeof fill === 'string' && fill !== 'none' && !(fill in THEMED);
  });
  if (!hasOwnFill || String(group.properties.className).includes('edge')) return;
  for (const { tagName, properties } of children) {
    if (tagName === 'text')
      properties.fill = /^(white|#ffffff)$/.test(String(properties.fill)) ? '#fff' : (properties.fill ?? '#111');
  }
}
