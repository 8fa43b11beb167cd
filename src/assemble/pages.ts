import type { Chapter, ContentsEntry } from '../book/chapters.ts';
import type { GlossaryEntry } from '../book/glossary.ts';
import { editUrlOf } from '../book/theme/settings.ts';
import { urlOf } from '../book/urls.ts';
import type { ParsedExercises } from '../exercises/parse-exercises.ts';
import type { BackgroundIndex } from '../publish/search/background-index.ts';
import type { RenderContext } from '../render/context.ts';
import { toMdx } from '../render/jsx.ts';
import { renderMarkdown } from '../render/markdown.ts';
import { exerciseListRoute } from '../shared/routes.ts';
import { renderExercises, withExercises } from './exercises.ts';
import { linkTo } from './link-to.ts';
import type { Body, ContentsItem, GlossaryItem, Site } from './model.ts';
import { readingMinutes } from './reading-time.ts';
import { emitThemeAssets } from './theme.ts';

export interface AssembledSite {
  site: Site;
  /** By route. */
  bodies: Map<string, Body & { file: string; mdx?: string }>;
}

/** Renders every page, and gathers what the routes need. */
export async function assembleSite(
  parsedExercises: ParsedExercises,
  context: RenderContext,
  index?: BackgroundIndex,
): Promise<AssembledSite> {
  const { book, base } = context;
  const bodies: AssembledSite['bodies'] = new Map();
  const exercises = await renderExercises(parsedExercises, context);
  for (const chapter of book.chapters) {
    const { nodes, hasExercise } = await withExercises(chapter, exercises, context);
    const html = await renderMarkdown(chapter, nodes, context);
    if (!chapter.usesJsx) index?.addBody(chapter.route, chapter.title, html);
    const isInteractive = hasExercise || chapter.listings.some(({ editable }) => editable);
    const outline = chapter.sections
      .filter(({ depth }) => depth === 2 || depth === 3)
      .map(({ id, depth, title }) => ({ id, depth, title }));
    const { file, titleId } = chapter;
    bodies.set(chapter.route, { file, html, titleId, outline, isInteractive, mdx: toMdx(html, chapter.moduleCode) });
  }
  for (const rendered of exercises) {
    const { route, file, titleId, moduleCode } = rendered.exercise;
    const html = await rendered.html(false);
    bodies.set(route, { file, html, titleId, outline: [], isInteractive: true, mdx: toMdx(html, moduleCode) });
  }
  const { editUrl } = book.config;
  if (editUrl) for (const body of bodies.values()) body.editUrl = editUrlOf(editUrl, body.file);
  const withPractice = new Set(exercises.map(({ exercise }) => exercise.chapter));

  const chapters = book.chapters.map((chapter) => ({
    ...linkTo(chapter, context),
    id: chapter.id,
    route: chapter.route,
    description: chapter.description,
    minutes: readingMinutes(chapter),
    exercisesUrl: withPractice.has(chapter) ? urlOf(base, exerciseListRoute(chapter.id)) : undefined,
  }));
  const contents = contentsItems(book.contents, new Map(book.chapters.map((chapter, index) => [chapter, index])));
  const glossary = await Promise.all(book.glossary.map((entry) => glossaryItem(entry, context)));
  return {
    site: {
      config: book.config,
      base,
      theme: emitThemeAssets(book, context.assets, base),
      hasRust: book.pages.some(({ listings }) => listings.some(({ language }) => language === 'rust')),
      contents,
      chapters,
      exercises: exercises.map(({ summary }) => summary),
      glossary,
      plan: book.plan,
      downloads: [],
      problems: [],
    },
    bodies,
  };
}

function contentsItems(entries: ContentsEntry[], places: Map<Chapter, number>): ContentsItem[] {
  return entries.map(({ title, chapter, draft, children }) => ({
    title,
    draft,
    chapter: chapter && places.get(chapter),
    children: contentsItems(children, places),
  }));
}

async function glossaryItem(
  { id, term, chapter, mentions }: GlossaryEntry,
  context: RenderContext,
): Promise<GlossaryItem> {
  const home = chapter.sections.find((section) => section.id === term.sectionId);
  return {
    id,
    headword: term.headword,
    definitionHtml: await renderMarkdown(chapter, [{ type: 'paragraph', children: term.definition }], context, {
      isElsewhere: true,
    }),
    definedAt: { ...linkTo(chapter, context, term.id), title: home?.title ?? chapter.title },
    mentions: mentions.map((it) => ({ ...linkTo(it.chapter, context, it.section.id), title: it.section.title })),
  };
}
