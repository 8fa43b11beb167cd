import type { Element, Root } from 'hast';
import { visit } from 'unist-util-visit';
import type { Page } from '../book/page/page.ts';
import { mapUrls, urlAttributes, urlOf } from '../book/urls.ts';
import type { RenderContext } from './context.ts';
import { labelText } from './labels.ts';

export interface LinkOptions {
  /** The page that the text was written in. */
  page: Page;
  /** The text is shown on another page, so even `#part` needs its page's URL. */
  isElsewhere: boolean;
  context: RenderContext;
}

/** Rewrites links between source files as the site's URLs, and gives a link with no text its target's label. */
export function rehypeLinks({ page, isElsewhere, context }: LinkOptions): (tree: Root) => void {
  const { book, base, assets } = context;

  function rewrite(node: Element, url: string): string {
    const target = book.links.resolve(page, url);
    if (target.kind === 'file')
      return urlOf(base, target.route ?? assets.copy(book.root, target.file), target.fragment);
    if (target.kind !== 'page') return url;
    if (node.tagName === 'a' && node.children.length === 0 && target.label) {
      node.children.push({ type: 'text', value: labelText(target.label, book.config.strings) });
    }
    const hash = target.fragment && `#${encodeURIComponent(target.fragment)}`;
    const staysHere = target.route === page.route && hash !== '' && target.query === '' && !isElsewhere;
    return staysHere ? hash : urlOf(base, target.route) + target.query + hash;
  }

  return (tree) =>
    visit(tree, 'element', (node) => {
      for (const attribute of urlAttributes(node.tagName)) {
        const property = attribute === 'srcset' ? 'srcSet' : attribute;
        const value = node.properties[property];
        if (typeof value !== 'string' || isOurs(node)) continue;
        node.properties[property] = mapUrls(attribute, value, (url) => rewrite(node, url));
      }
    });
}

function isOurs({ properties }: Element): boolean {
  return 'dataFootnoteRef' in properties || 'dataFootnoteBackref' in properties;
}
