import { visit } from 'unist-util-visit';
import type { Chapter } from './chapters.ts';
import type { Exercise } from './exercises.ts';
import type { LinkResolver } from './link-resolver.ts';
import { locate, error, isSamePlace, type Problem } from './problem.ts';

declare module 'mdast' {
  interface ParagraphData {
    /** Set when the paragraph is `![](an-exercise.mdx)`, which shows that exercise in place. */
    exercise?: Exercise;
  }
}

export function findEmbeds(chapter: Chapter, exercises: Exercise[], links: LinkResolver, problems: Problem[]): void {
  if (!chapter.links.some(({ isImage }) => isImage)) return;
  visit(chapter.tree, 'paragraph', (node) => {
    const [image, more] = node.children;
    if (image?.type !== 'image' || more) return;
    const target = links.resolve(chapter, image.url);
    const exercise = exercises.find(({ route }) => target.kind === 'page' && target.route === route);
    if (!exercise) return;

    const at = locate(chapter.file, image);
    chapter.links = chapter.links.filter((link) => !link.isImage || !isSamePlace(link.at, at));
    if (exercise.usesJsx) {
      const message = 'An exercise with components or expressions of its own cannot be shown in place.';
      problems.push(error('exercise-embed', at, message, 'Link to it instead: remove the `!`.'));
    } else {
      node.data = { exercise };
    }
  });
}
