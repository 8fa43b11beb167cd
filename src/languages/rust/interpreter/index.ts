import { join } from 'node:path';
import type { Book } from '../../../book/book.ts';
import { CONFIG_FILE } from '../../../book/config.ts';
import { keyOfJob } from '../../../prove/job.ts';
import type { Interpreter } from '../../language.ts';
import type { RustRequest } from '../shared/request.ts';
import { emitInterpreterFiles } from './emit-files.ts';
import { installedFrom } from './installed.ts';
import { interpreterToolchain, TOOLCHAIN_ID } from './toolchain.ts';

/** Finds the Miri package, resolving it first from the book's folder and then from Proofbook's. */
export function findInterpreter({ root, config }: Book): Interpreter<RustRequest> | undefined {
  if (!config.rust.interpreter) return undefined;
  const installed = installedFrom(join(root, CONFIG_FILE)) ?? installedFrom(import.meta.url);
  if (!installed) return undefined;
  const toolchain = interpreterToolchain(installed);
  return {
    jobFor({ code, prelude, tests, edition }) {
      const options = { code, prelude: prelude || undefined, tests, edition };
      // `source` is only hashed. Changing this text would change the keys in existing locks.
      const job = { toolchain, options, source: `${JSON.stringify(options)}\n`, action: 'run', isProbe: true } as const;
      return { ...job, key: keyOfJob(job, {}, toolchain.inputs) };
    },
    emitFiles: (assets, base) => emitInterpreterFiles(installed, assets, base),
    offlineText: (strings) => ({
      offer: strings.offlineWithRust,
      saving: strings.offlineSavingRust,
      saved: strings.offlineSavedWithRust,
      notKept: strings.offlineRustNotKept,
      failed: strings.offlineRustFailed,
    }),
    fallbackHint: 'Learners can check this exercise only on the Playground.',
  };
}

export function absentInterpreter(book: Book): string | undefined {
  return book.config.rust.interpreter && !findInterpreter(book) ? TOOLCHAIN_ID : undefined;
}
