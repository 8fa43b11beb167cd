import { defineConfig } from 'vitest/config';

/** These start the interpreter or compile dozens of programs. `npm run test:quick` leaves them out. */
const SLOW = ['src/languages/rust/{interpreter,prove}/*.test.ts'];

const project = (name, files) => ({ test: { name, testTimeout: 120_000, hookTimeout: 120_000, ...files } });

export default defineConfig({
  test: {
    projects: [
      project('quick', { include: ['{src,scripts}/**/*.test.ts'], exclude: SLOW }),
      project('slow', { include: SLOW }),
    ],
  },
});
