import { closest, distance } from 'fastest-levenshtein';
import type { Nodes } from 'mdast';

/** A place in a book. `file` is relative to the book's folder, with forward slashes; counting starts at 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

/** Something that an author should fix. Problems are collected, so that one run reports them all. */
export interface Problem {
  severity: 'error' | 'warning';
  /** A stable kebab-case name for the kind of problem, for programs that read `check --json`. */
  rule: string;
  at: Location;
  /** What is wrong. */
  message: string;
  /** How to fix it. */
  hint?: string;
  /** Multi-line detail, such as a diff or a compiler's message. */
  detail?: string;
}

export function error(rule: string, at: Location, message: string, hint?: string, detail?: string): Problem {
  return { severity: 'error', rule, at, message, hint, detail };
}

export function warning(rule: string, at: Location, message: string, hint?: string, detail?: string): Problem {
  return { severity: 'warning', rule, at, message, hint, detail };
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

export function isSamePlace(a: Location, b: Location): boolean {
  return a.file === b.file && a.line === b.line && a.column === b.column;
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some((problem) => problem.severity === 'error');
}

/** "Did you mean `x`?" when one of `known` is a plausible correction of `typed`. */
export function didYouMean(typed: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const nearest = known.find((name) => name.toLowerCase() === typed.toLowerCase()) ?? closest(typed, known);
  const isNear = distance(typed.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, typed.length / 3);
  return isNear ? `Did you mean \`${nearest}\`?` : undefined;
}

/** Wrong usage or a missing tool, not a problem in the book. The command exits with status 2. */
export class UsageError extends Error {}

declare module 'unist' {
  interface Position {
    /** Set on a node that may come from another file than its page, such as a partial. */
    file?: string;
  }
}

/** Where a node of the page `file` was written. */
export function locate(file: string, node: Pick<Nodes, 'position'>): Location {
  const { position } = node;
  return { file: position?.file ?? file, line: position?.start.line ?? 1, column: position?.start.column ?? 1 };
}
