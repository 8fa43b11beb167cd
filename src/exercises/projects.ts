import type { Nodes, Root, RootContent } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import type { Book } from '../book/book.ts';
import type { Exercise } from '../book/exercises.ts';
import { programOf } from '../book/listings/listing.ts';
import type { ProjectFormat, Language, ProjectFiles } from '../languages/language.ts';
import { labelText } from '../render/labels.ts';
import type { ParsedExercises } from './parse-exercises.ts';

const writer = unified().use(remarkStringify, { bullet: '-' }).use(remarkGfm).use(remarkMath);

export interface ExerciseProject {
  format: ProjectFormat;
  files: ProjectFiles;
}

/** For each language, its code exercises as a project for its build tool. Languages with one tool share a project. */
export function exerciseProjects(book: Book<Language>, parsedExercises: ParsedExercises): Map<string, ExerciseProject> {
  const exercises = [...parsedExercises].flatMap(([exercise, { task, nodes }]) => {
    if (!task) return [];
    const question = plainMarkdown(
      book,
      exercise,
      exercise.question.filter((node) => !nodes.includes(node)),
    );
    return { ...task, id: exercise.id, readme: `${heading(exercise.title)}\n${question}` };
  });
  const projects = new Map<string, ExerciseProject>();
  for (const [format, own] of Map.groupBy(exercises, ({ language }) => book.languages.get(language)?.tests?.project)) {
    if (!format) continue;
    const project = { format, files: format.files(own, book, heading(book.config.title)) };
    for (const { language } of own) projects.set(language, project);
  }
  return projects;
}

/** Markdown for use outside the site: links into the book become plain text, and components are removed. */
function plainMarkdown(book: Book, exercise: Exercise, nodes: RootContent[]): string {
  function simplify(node: Nodes): Nodes[] {
    if (node.type === 'jsx' || node.type === 'yaml') return [];
    if (node.type === 'code' && node.data?.listing) {
      const { language, lines } = node.data.listing;
      return [{ type: 'code', lang: language, value: programOf({ lines: lines.filter((l) => !l.hidden) }).trimEnd() }];
    }
    const target = 'url' in node ? book.links.resolve(exercise, node.url) : undefined;
    const isInternal = target !== undefined && target.kind !== 'external';
    if (node.type === 'image' && isInternal) return [{ type: 'text', value: node.alt ?? '' }];
    if (!('children' in node)) return [node];

    const children = node.children.flatMap(simplify);
    if (children.length === 0 && target?.kind === 'page' && target.label) {
      return [{ type: 'text', value: labelText(target.label, book.config.strings) }];
    }
    return node.type === 'term' || isInternal ? children : [{ ...node, children } as Nodes];
  }
  return writer.stringify({ type: 'root', children: nodes.flatMap(simplify) } as Root);
}

function heading(title: string): string {
  return writer.stringify({
    type: 'root',
    children: [{ type: 'heading', depth: 1, children: [{ type: 'text', value: title }] }],
  });
}
