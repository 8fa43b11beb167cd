import type { z } from 'astro/zod';
import type { Child } from 'hastscript';
import type { RootContent } from 'mdast';
import type { Book } from '../book/book.ts';
import type { Exercise } from '../book/exercises.ts';
import type { Listing } from '../book/listings/listing.ts';
import type { Location, Problem } from '../book/problem.ts';
import type { YamlPath } from '../book/yaml.ts';
import type { Language, CodeTask } from '../languages/language.ts';
import type { LocatedJob } from '../prove/job.ts';
import type { Verdicts } from '../prove/proof.ts';
import type { Host, Widget } from '../reader/widget.ts';
import type { RenderContext } from '../render/context.ts';
import type { RenderNodes } from '../render/markdown.ts';
import type { Grading } from '../shared/grading.ts';
import type { BrowserModule } from '../shared/module-url.ts';
import type { Strings, StringTable } from '../shared/strings/index.ts';

/** A kind of exercise. `Key` is the answer key that its widget and the class report use for grading. */
export interface Kind<Shape extends z.ZodRawShape = z.ZodRawShape, Key = unknown> {
  /** The key of the interface string that holds the kind's display name. */
  name: keyof Strings;
  /** The key of the interface string that says on the home page what the learner does. */
  summary: keyof Strings;
  /** Its own interface text, which book.yaml can translate. */
  strings: StringTable;
  /** The part of `strings` that `widget` and `grading` need. */
  browserStrings?: StringTable;
  /** Its own front matter keys. */
  settings: Shape;
  /** If the exercise is too broken to prove or show, reports the problems and returns `undefined`. */
  read(input: KindInput<z.output<z.ZodObject<Shape>>>): ParsedExercise<Key> | undefined;
  widget: BrowserModule<{ mount(host: Host<Key>): Widget }>;
  grading: BrowserModule<{ grading: Grading<Key> }>;
}

export interface KindInput<Settings> {
  book: Book<Language>;
  exercise: Exercise;
  settings: Settings;
  /** The source location of a front matter value. */
  locate(path: YamlPath): Location;
  problems: Problem[];
}

export interface ParsedExercise<Key = unknown> {
  /** The question's nodes that the kind renders itself. Its control replaces the first of them. */
  nodes: RootContent[];
  /** Listings among `nodes` whose claims are still checked in the usual way. */
  claims?: Listing[];
  /** Programs to run for `judge`. The claims of fences among `nodes` are not checked, unless they are in `claims`. */
  probes: Listing[];
  /** Jobs to run in the browser's interpreter during the build. */
  jobs?: LocatedJob[];
  /** Set when the learner writes code. */
  task?: CodeTask;
  /** The starter, if learners should be able to check their code in the browser. */
  needsInterpreter?: Listing;
  /**
   * Checks the verdicts. A missing one is not an error: a probe has none under --no-prove, or if it could not be run.
   */
  judge(verdicts: Verdicts): Problem[];
  markup(context: RenderContext): Promise<ExerciseMarkup<Key>>;
}

export interface ExerciseMarkup<Key = unknown> {
  /** What the learner may consult. It follows the question, and stays with it where the control is set beside it. */
  given?: Child;
  /** The inputs that the learner answers with, inside the exercise's form. */
  control(render: RenderNodes): Child;
  /** The right answer, shown above the explanation. */
  solution(render: RenderNodes): Child;
  /** The answer key, as plain data for the widget. Absent if grading needs a verdict that is missing. */
  key?: Key;
}
