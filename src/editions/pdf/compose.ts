import { readFileSync } from 'node:fs';
import type { Element } from 'hast';
import { selectAll } from 'hast-util-select';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { ROUTES } from '../../shared/routes.ts';
import { readBuiltPage, type BuiltSite } from '../built-site.ts';
import { readPaperBook } from '../paper/paper-book.ts';
import { contentsList, outlineOf, type OutlineEntry } from './contents.ts';
import { cover } from './cover.ts';
import { fontFaces } from './fonts.ts';
import { addPageReferences, type PageNumbers } from './page-numbers.ts';
import { pageRules, type Paper } from './page-rules.ts';
import { prepareForPrint } from './prepare.ts';
import { indexList, markTerms } from './term-index.ts';
import { checkedWith, insideCover } from './inside-cover.ts';

export interface ComposedBook {
  /** Renders the whole book as one document, with the given page numbers. */
  html: (pages: PageNumbers) => string;
  outline: OutlineEntry[];
  /** The ids of the titles that start a new page. */
  partTitleIds: string[];
}

const STYLES = ['pdf.css', 'front-and-back.css', 'exercises.css'];

export function composeBook(site: BuiltSite, paper: Paper): ComposedBook {
  const { config } = site.book;
  const { strings } = config;
  const paperBook = readPaperBook(site);
  const { parts, custom } = paperBook;
  const trees = parts.map(({ tree }) => tree);
  for (const { id, tree } of parts) {
    tree.properties.dataPart = id;
    prepareForPrint(tree, site);
  }
  for (const part of Object.values(custom)) if (part) prepareForPrint(part, site);
  const terms = markTerms(site.book, paperBook);
  const writeReferences = addPageReferences(trees, strings);

  const contents = { id: 'contents', title: strings.contents, children: [] };
  const index = terms.length > 0 ? [{ id: 'index', title: strings.index, children: [] }] : [];
  const listed = [...outlineOf(site.book.contents, parts), ...index];
  const outline = [{ id: 'cover', title: strings.pdfCover, children: [] }, contents, ...listed];
  const titledParts = [contents, ...parts, ...index];

  const checked = checkedWith([...trees, ...Object.values(custom).filter((it) => it !== undefined)], config);
  const front = [
    cover(site.book, checked?.isComplete ? `✓ ${checked.text}` : checked?.text),
    insideCover(config, checked?.text, custom),
  ];
  const css = [
    fontFaces(),
    pageRules(paper, config, titledParts),
    ...STYLES.map((name) => readFileSync(new URL(name, import.meta.url), 'utf8')),
  ];
  const head = h('head', [
    h('title', config.title),
    ...siteStyles(site, custom.home !== undefined),
    h('style', css.join('\n')),
  ]);
  // Bookmarks and page numbers need PDF destinations. Chromium creates those only for link targets, so add hidden
  // links.
  const targets = [...idsOf(outline), ...terms.flatMap(({ places }) => places)];
  const links = h(
    'div',
    { hidden: true },
    targets.map((id) => h('a', { href: `#${id}` })),
  );

  const html = (pages: PageNumbers): string => {
    writeReferences(pages);
    const body = h('body', [
      ...front,
      generatedPart(contents, contentsList(listed, pages)),
      ...trees,
      ...index.map((entry) => generatedPart(entry, indexList(terms, pages, config))),
      links,
    ]);
    return `<!doctype html>${toHtml(h('html', { lang: config.language, dir: config.direction }, [head, body]))}`;
  };
  return { html, outline, partTitleIds: titledParts.map(({ id }) => id) };
}

function generatedPart({ id, title }: OutlineEntry, content: Element): Element {
  return h('section', { dataPart: id, dataRole: id }, [h('header.page-head', h('h1', { id }, title)), content]);
}

function idsOf(entries: OutlineEntry[]): string[] {
  return entries.flatMap(({ id, children }) => [id, ...idsOf(children)]);
}

/** The site's own styles, the author's, and those of the chapters' components. */
function siteStyles(site: BuiltSite, withHome: boolean): Element[] {
  const { chapters, pages } = site.book;
  const styled = [
    ...chapters.slice(0, 1),
    ...pages.filter(({ moduleCode, usesJsx }) => usesJsx || moduleCode.length > 0),
  ];
  const routes = [...styled.map(({ route }) => route), ...(withHome ? [ROUTES.home] : [])];
  const styles = routes.flatMap((route) =>
    selectAll('head > style, :is(head, body) > link[rel=stylesheet]', readBuiltPage(site, route)),
  );
  return [...new Map(styles.map((style) => [toHtml(style), style])).values()];
}
