import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { authorsBook, fence } from '../../../pipeline/book.test-helper.ts';

afterEach(() => vi.unstubAllEnvs());

/** Refuses every program as rustc did before 1.76, when its JSON had no `$message_type`. */
const oldRustc = (version) => `#!/bin/sh
case "$1" in
  -vV) echo "rustc ${version} (abc 2023-01-01)" ;;
  --print*) printf '/none\\n/none\\n' ;;
  *) echo '{"message":"m","code":{"code":"E0308"},"level":"error","spans":[],"rendered":"error[E0308]: m"}' >&2; exit 1 ;;
esac`;

test.runIf(process.platform !== 'win32').each([
  ['1.75.0', 2021, []],
  ['1.84.1', 2024, ['needs rustc 1.85 or later. This is rustc 1.84.1']],
  ['1.72.0', 2021, ['needs rustc 1.73 or later. This is rustc 1.72.0']],
])('rustc %s with edition %i works, or is refused by its minimum', async (version, edition, messages) => {
  const book = authorsBook({
    'bin/rustc': oldRustc(version),
    'chapters/a.md': fence(`rust,compile_fail,edition${edition}`, 'x'),
  });
  chmodSync(join(book.root, 'bin/rustc'), 0o755);
  vi.stubEnv('PATH', join(book.root, 'bin') + delimiter + process.env.PATH);
  const { problems } = await book.check();
  expect(problems.map(({ message }) => message)).toEqual(messages.map((it) => expect.stringContaining(it)));
});
