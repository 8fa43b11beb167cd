import { z } from 'astro/zod';
import { listEntries, type Entry } from './folders.ts';
import type { ReadContext } from './page/context.ts';
import type { Label, Page } from './page/page.ts';
import { frontMatterOf, readPage, readSource, type Source } from './page/read-page.ts';
import { locate, didYouMean, error, warning } from './problem.ts';
import type { YamlSource } from './yaml.ts';

export interface Chapter extends Page {
  /** The URL's slugs, such as `part/intro`. Renumbering never changes it. */
  id: string;
  /** Its earlier ids. */
  formerly: string[];
  frontMatter?: YamlSource;
  /** Whether this chapter lists the compiler errors of the book's listings. */
  isErrorIndex: boolean;
  /** The time to teach it. */
  minutes?: number;
}

/** A line of the table of contents. One without a chapter is a draft, or a part that groups its children. */
export interface ContentsEntry {
  title: string;
  chapter?: Chapter;
  /** A chapter that is listed and numbered, but has no page yet. */
  draft?: { number?: string };
  children: ContentsEntry[];
}

// Unknown keys are allowed, because chapters are often written for other tools.
const frontMatterSchema = z.object({
  title: z.string().nullish(),
  contentsTitle: z.string().nullish(),
  description: z.string().nullish(),
  part: z.boolean().default(false),
  draft: z.boolean().default(false),
  numbered: z.boolean().default(true),
  appendix: z.boolean().default(false),
  errorIndex: z.boolean().default(false),
  // A released book may use these keys for something else, so a wrong value is only a warning.
  formerly: z.unknown().optional(),
  minutes: z.unknown().optional(),
});

/** The chapter and appendix counters for one level of the contents. */
interface Counter {
  /** The chapter that this level is inside. */
  parent?: Label;
  chapters: number;
  appendices: number;
}

export function readChapters(context: ReadContext): ContentsEntry[] {
  const entries = listEntries(context.root, 'chapters', context.problems);
  return readEntries(entries, [], { chapters: 0, appendices: 0 }, context);
}

export function chaptersOf(contents: ContentsEntry[]): Chapter[] {
  return contents.flatMap(({ chapter, children }) => [...(chapter ? [chapter] : []), ...chaptersOf(children)]);
}

function readEntries(entries: Entry[], parents: string[], counter: Counter, context: ReadContext): ContentsEntry[] {
  return entries.map((entry) => {
    const slugs = [...parents, entry.slug];
    if (!entry.file) return { title: entry.name, children: readEntries(entry.children, slugs, counter, context) };
    const { label, ...own } = readEntry(entry.file, entry.name, slugs.join('/'), counter, context);
    const inner = label ? { parent: label, chapters: 0, appendices: 0 } : counter;
    return { ...own, children: readEntries(entry.children, slugs, inner, context) };
  });
}

/** A part has no label, so its chapters continue the numbering of the chapters before it. */
function readEntry(
  file: string,
  name: string,
  id: string,
  counter: Counter,
  context: ReadContext,
): Omit<ContentsEntry, 'children'> & { label?: Label } {
  const source = readSource(file, context);
  const front = frontMatterOf(source, frontMatterSchema, context) ?? frontMatterSchema.parse({});
  const known = Object.keys(frontMatterSchema.shape);
  for (const key of Object.keys(source.frontMatter?.value ?? {}).filter((it) => !known.includes(it))) {
    const suggestion = didYouMean(key, known);
    if (!suggestion || !source.frontMatter) continue;
    context.problems.push(
      warning('unknown-key', source.frontMatter.locate([key]), `Unknown key \`${key}\`.`, suggestion),
    );
  }

  const title = front.contentsTitle || front.title || name;
  if (front.part) {
    const [text] = source.tree.children;
    const hint = 'Move the text to a chapter, or remove `part: true`.';
    if (text)
      context.problems.push(error('part-text', locate(file, text), 'A part has no page to show text on.', hint));
    return { title };
  }
  const label = front.numbered ? nextLabel(counter, front.appendix) : undefined;
  if (front.draft) {
    const number = label && 'number' in label ? label.number : undefined;
    return { title, draft: { number }, label: label ?? { kind: 'text', text: title } };
  }

  const identity = {
    route: `/chapters/${id}/`,
    title: front.title ?? undefined,
    fallbackTitle: name,
    description: front.description ?? undefined,
    label,
  };
  const chapter = Object.assign(readPage(source, identity, context), {
    id,
    formerly: [front.formerly ?? []].flat().map(String),
    frontMatter: source.frontMatter,
    isErrorIndex: front.errorIndex,
    minutes: readMinutes(front.minutes, source, context),
  });
  return { title: front.contentsTitle || chapter.title, chapter, label: chapter.label };
}

function readMinutes(written: unknown, { frontMatter }: Source, { problems }: ReadContext): number | undefined {
  const minutes = z.number().int().positive().safeParse(written).data;
  if (minutes === undefined && written !== undefined && frontMatter) {
    const message = '`minutes` is not a whole number above 0, so the schedule leaves it out.';
    problems.push(warning('bad-minutes', frontMatter.locate(['minutes']), message, 'Write one such as `minutes: 90`.'));
  }
  return minutes;
}

function nextLabel(counter: Counter, isAppendix: boolean): Label | undefined {
  const { parent } = counter;
  if (parent?.kind === 'text') return undefined;
  if (parent) return { kind: parent.kind, number: `${parent.number}.${++counter.chapters}` };
  if (isAppendix) return { kind: 'appendix', number: letters(++counter.appendices) };
  return { kind: 'chapter', number: String(++counter.chapters) };
}

function letters(count: number): string {
  return count === 0 ? '' : letters(Math.floor((count - 1) / 26)) + String.fromCharCode(65 + ((count - 1) % 26));
}
