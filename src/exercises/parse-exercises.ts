import { z } from 'astro/zod';
import type { Book } from '../book/book.ts';
import { exerciseSettings, type Exercise } from '../book/exercises.ts';
import type { Listing } from '../book/listings/listing.ts';
import { didYouMean, error, type Problem } from '../book/problem.ts';
import { validateYaml } from '../book/yaml.ts';
import type { Language } from '../languages/language.ts';
import type { ParsedExercise, Kind } from './kind.ts';
import * as kinds from './kinds.ts';

export const KINDS: ReadonlyMap<string, Kind> = new Map(Object.entries<Kind>(kinds));

export type ParsedExercises = Map<Exercise, ParsedExercise>;

/** Parses each exercise with its kind's `read`. Exercises that cannot be parsed are left out. */
export function parseExercises(book: Book<Language>, problems: Problem[]): ParsedExercises {
  const parsedExercises: ParsedExercises = new Map();
  for (const exercise of book.exercises) {
    const parsed = parseExercise(book, exercise, problems);
    if (parsed) parsedExercises.set(exercise, parsed);
  }
  return parsedExercises;
}

function parseExercise(book: Book<Language>, exercise: Exercise, problems: Problem[]): ParsedExercise | undefined {
  const { frontMatter } = exercise;
  if (!frontMatter) return undefined;
  const kind = KINDS.get(exercise.kind);
  if (!kind) {
    const names = [...KINDS.keys()];
    const message = exercise.kind ? `There is no kind \`${exercise.kind}\`.` : 'This exercise names no `kind`.';
    const hint = didYouMean(exercise.kind, names) ?? `Set \`kind\` in its front matter to one of: ${names.join(', ')}.`;
    problems.push(error('exercise-kind', frontMatter.locate(['kind']), message, hint));
    return undefined;
  }
  const settings = validateYaml(frontMatter, z.strictObject({ ...exerciseSettings, ...kind.settings }), problems);
  return settings && kind.read({ book, exercise, settings, locate: frontMatter.locate, problems });
}

/** The listings whose claims are checked. Excludes those that a kind checks itself, and those of broken exercises. */
export function listingsToCheck(book: Book<Language>, parsedExercises: ParsedExercises): Listing[] {
  const inExercises = [...parsedExercises].flatMap(([exercise, { nodes, claims = [] }]) => {
    const taken = nodes.flatMap((node) => (node.type === 'code' ? (node.data?.listing ?? []) : []));
    return exercise.listings.filter((listing) => claims.includes(listing) || !taken.includes(listing));
  });
  return [...book.chapters.flatMap((chapter) => chapter.listings), ...inExercises];
}
