import { z } from 'astro/zod';

export const pythonSettings = z
  .strictObject({
    /** Whether to offer Python in the browser, where Pyodide is installed. */
    interpreter: z.boolean().default(true),
  })
  .prefault({});

declare module '../../book/config.ts' {
  interface BookConfig {
    python: z.output<typeof pythonSettings>;
  }
}
