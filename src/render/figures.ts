import type { Book } from '../book/book.ts';
import type { Problem } from '../book/problem.ts';
import { drawDiagrams } from './diagrams.ts';
import { typesetMath } from './math.ts';

/** Renders diagrams and formulas. This can report problems, so `check` runs it without the rest of rendering. */
export async function drawFigures({ pages, config }: Book, problems: Problem[]): Promise<void> {
  for (const page of pages) {
    await drawDiagrams(page, config.strings.diagram, problems);
    if (config.math) await typesetMath(page, problems);
  }
}
