import { z } from 'astro/zod';

/** The `typescript` key of book.yaml. */
export const typescriptSettings = z
  .strictObject({
    /** Whether a listing that is run has its types checked first. */
    check: z.boolean().default(false),
  })
  .prefault({});

declare module '../../book/config.ts' {
  interface BookConfig {
    typescript: z.output<typeof typescriptSettings>;
  }
}
