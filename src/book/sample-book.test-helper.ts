import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Language } from '../languages/language.ts';
import { type ReadCourse, readCourse } from '../pipeline/read.ts';
import { Assets } from '../render/assets.ts';
import type { RenderContext } from '../render/context.ts';
import { Highlighter } from '../render/highlight.ts';
import type { Book } from './book.ts';
import type { Problem } from './problem.ts';

export type Files = Record<string, string | Uint8Array>;

/** A temporary folder with these files, removed when the test ends. */
export function writeSample(files: Files): string {
  const root = mkdtempSync(join(tmpdir(), 'proofbook-sample-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), content);
  }
  return root;
}

export function brief(problems: Problem[]): string[] {
  return problems.map(({ at, rule }) => `${at.file}:${at.line} ${rule}`);
}

export function readSample(files: Files): ReadCourse & { problems: Problem[] } {
  const problems: Problem[] = [];
  return { ...readCourse(writeSample(files), problems), problems };
}

const highlighter = new Highlighter();

export function renderContext(
  book: Book<Language>,
  fields: Partial<RenderContext<Language>> = {},
): RenderContext<Language> {
  return { book, verdicts: new Map(), editors: new Map(), base: '/', assets: new Assets(), highlighter, ...fields };
}
