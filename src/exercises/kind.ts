import type { z } from 'astro/zod';
import type { Child } from 'hastscript';
import type { RootContent } from 'mdast';
import type { Book } from '../book/book.ts';
import type { Exercise } from '../book/exercises.ts';
import type { Listing } from '../book/listings/listing.ts';
import type { Location, Problem } from '../book/problem.ts';
import type { YamlPath } from '../book/yaml.ts';
import type { Provable } from '../prove/job.ts';
import type { Verdicts } from '../prove/proof.ts';
import type { RenderContext } from '../render/context.ts';
import type { RenderNodes } from '../render/markdown.ts';

/** A kind of exercise, as the build sees it. Its browser half is a `Mount`; see widget.ts. */
export interface Kind<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** Its own front matter keys. */
  settings: Shape;
  /** Gives nothing if the exercise is too broken to prove or show, after reporting why. */
  read(input: KindInput<z.output<z.ZodObject<Shape>>>): ParsedExercise | undefined;
}

export interface KindInput<Settings> {
  book: Book;
  exercise: Exercise;
  settings: Settings;
  /** The place of a front matter value. */
  locate(path: YamlPath): Location;
  problems: Problem[];
}

export interface ParsedExercise {
  /** The nodes of the question that the kind shows itself. Its control stands in place of the first. */
  nodes: RootContent[];
  /** Listings among `nodes` whose own claims are to be judged all the same. */
  claims?: Listing[];
  /** Programs to run. Fences among `nodes` make no claim of their own: the kind judges them through these. */
  probes: Provable[];
  /** A probe has no verdict under --no-prove, or when it could not be run; that is no fault of the exercise. */
  judge(verdicts: Verdicts): Problem[];
  markup(context: RenderContext): Promise<ExerciseMarkup>;
}

export interface ExerciseMarkup {
  /** What the learner answers with, inside the exercise's form. */
  control(render: RenderNodes): Child;
  /** The right answer, shown above the explanation. */
  solution(render: RenderNodes): Child;
  /** Plain data for the widget. Absent when there is no verdict to grade by. */
  key?: unknown;
}
