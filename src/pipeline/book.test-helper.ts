// A book on disk that a test can edit and check, as an author would.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { vi } from 'vitest';
import { brief, type Files, writeSample } from '../book/sample-book.test-helper.ts';
import type { ProveOptions } from '../prove/proof.ts';
import type { Verdict } from '../prove/result.ts';
import { type CheckedBook, Pipeline } from './pipeline.ts';
import { projectOf } from './project.ts';

export interface Checked extends CheckedBook {
  /** Each problem as `file:line rule`. */
  found: string[];
  /** The verdict of each of the chapters' listings. */
  shown: (Verdict | undefined)[];
}

export interface AuthorsBook {
  root: string;
  write(files: Files): void;
  read(file: string): string;
  /** `noTools` empties the PATH. */
  check(options?: ProveOptions & { noTools?: boolean }): Promise<Checked>;
}

export const fence = (info: string, code: string): string => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;

export function authorsBook(files: Files): AuthorsBook {
  const root = writeSample(files);
  return {
    root,
    write(changed) {
      for (const [file, content] of Object.entries(changed)) {
        mkdirSync(dirname(join(root, file)), { recursive: true });
        writeFileSync(join(root, file), content);
      }
    },
    read: (file) => readFileSync(join(root, file), 'utf8'),
    async check({ noTools, fresh, frozen, noProve } = {}) {
      const { PATH } = process.env;
      if (noTools) vi.stubEnv('PATH', '');
      try {
        const project = projectOf(root, { frozen, noProve }, { folder: root, pagesDir: join(root, 'src/pages') });
        const checked = await new Pipeline(project, { fresh }).check();
        const shown = checked.book.chapters.flatMap(({ listings }) => listings.map((it) => checked.verdicts.get(it)));
        return { ...checked, found: brief(checked.problems), shown };
      } finally {
        vi.stubEnv('PATH', PATH);
      }
    },
  };
}
