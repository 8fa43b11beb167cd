import { defineConfig } from 'vitest/config';

/** These start the interpreter or compile dozens of programs. `npm run test:quick` leaves them out. */
const SLOW = [
  'src/exercises/keys.test.ts',
  'src/languages/rust/{interpreter,prove,views}/*.test.ts',
  'src/languages/rust/inspect/oracle.test.ts',
  'src/languages/python/interpreter/*.test.ts',
  'src/pipeline/{incremental,hints}.test.ts',
];
/** These need more than Node and Rust, such as downloaded crates. Only `npm run test:wide` runs them. */
const WIDE = ['src/**/*.wide.test.ts'];

const project = (name, files) => ({ test: { name, testTimeout: 120_000, hookTimeout: 120_000, ...files } });

export default defineConfig({
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      project('quick', { include: ['{src,scripts}/**/*.test.ts'], exclude: [...SLOW, ...WIDE] }),
      project('slow', { include: SLOW, exclude: WIDE }),
      project('wide', {
        include: [...WIDE, 'src/exercises/keys.test.ts'],
        env: { PROOFBOOK_WIDE: '1' },
        testTimeout: 900_000,
      }),
    ],
  },
});
