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

/** A kind of exercise. `Key` is the data that its widget and the class report grade by. */
export interface Kind<Shape extends z.ZodRawShape = z.ZodRawShape, Key = unknown> {
  /** The string that names it for readers. */
  name: keyof Strings;
  /** Its own interface text, which book.yaml can translate. */
  strings: StringTable;
  /** The part of `strings` that `widget` and `grading` need. */
  browserStrings?: StringTable;
  /** Its own front matter keys. */
  settings: Shape;
  /** Gives nothing if the exercise is too broken to prove or show, after reporting why. */
  read(input: KindInput<z.output<z.ZodObject<Shape>>>): ParsedExercise<Key> | undefined;
  widget: BrowserModule<{ mount(host: Host<Key>): Widget }>;
  grading: BrowserModule<{ grading: Grading<Key> }>;
}

export interface KindInput<Settings> {
  book: Book<Language>;
  exercise: Exercise;
  settings: Settings;
  /** The place of a front matter value. */
  locate(path: YamlPath): Location;
  problems: Problem[];
}

export interface ParsedExercise<Key = unknown> {
  /** The nodes of the question that the kind shows itself. Its control stands in place of the first. */
  nodes: RootContent[];
  /** Listings among `nodes` whose own claims are to be judged all the same. */
  claims?: Listing[];
  /** Programs to run. Fences among `nodes` make no claim of their own: the kind judges them through these. */
  probes: Listing[];
  /** Runs in a browser's interpreter. */
  jobs?: LocatedJob[];
  /** Set when the learner writes code. */
  task?: CodeTask;
  /** A probe has no verdict under --no-prove, or when it could not be run; that is no fault of the exercise. */
  judge(verdicts: Verdicts): Problem[];
  markup(context: RenderContext): Promise<ExerciseMarkup<Key>>;
}

export interface ExerciseMarkup<Key = unknown> {
  /** What the learner answers with, inside the exercise's form. */
  control(render: RenderNodes): Child;
  /** The right answer, shown above the explanation. */
  solution(render: RenderNodes): Child;
  /** Plain data for the widget. Absent when there is no verdict to grade by. */
  key?: Key;
}
