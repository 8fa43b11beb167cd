// Runs a reader's code with this machine's rustc, exactly as the build runs a listing.
import { z } from 'astro/zod';
import { digest, type Toolchain } from '../../prove/job.ts';
import { type Result, describeLimit } from '../../prove/result.ts';
import { format } from '../../shared/format.ts';
import type { LocalSupport } from '../language.ts';
import { RUST_EDITIONS, type RustEdition } from './options.ts';
import type { RustJob, RustJobOptions } from './prove/job.ts';
import { type Execution, STACK_OVERFLOW, type Translate } from './shared/harness/execution.ts';
import { runRequest } from './shared/harness/run.ts';
import type { RustRequest, UsedCrate } from './shared/request.ts';

const edition = z.enum(RUST_EDITIONS);
const usedCrate: z.ZodType<UsedCrate> = z.object({
  name: z.string().regex(/^[A-Za-z_]\w*$/),
  type: z.enum(['lib', 'proc-macro']),
  edition,
  source: z.string(),
  uses: z.array(z.lazy(() => usedCrate)),
});

export const localRust: LocalSupport<RustRequest> = {
  tool: 'rustc',
  request: z.object({
    code: z.string(),
    prelude: z.string().optional(),
    tests: z.string().optional(),
    edition,
    uses: z.array(usedCrate).optional(),
  }),
  run(request, { toolchain, prove, strings }) {
    const translate: Translate = (key, values = {}) => format(strings[key], values);
    const execute = async (source: string): Promise<Execution> => {
      const job = jobOf({ ...request, source }, toolchain as Toolchain<RustJobOptions>);
      return executionOf(
        await prove({ ...job, forReader: request.tests === undefined ? 'program' : 'tests' }),
        translate,
      );
    };
    return runRequest(request, { execute, resumes: true }, translate);
  },
};

function jobOf(
  code: Pick<UsedCrate, 'source' | 'edition'> & Partial<UsedCrate>,
  toolchain: Toolchain<RustJobOptions>,
): RustJob {
  const { name, type, source, uses = [] } = code;
  const crate = name && type ? { name, type } : undefined;
  const options = { crate, edition: code.edition as RustEdition, standalone: true, expectsRejection: false };
  return {
    ...{ toolchain, source, key: digest(JSON.stringify(code)), action: crate ? 'compile' : 'run' },
    options: { ...options, uses: uses.map((used) => jobOf(used, toolchain)) },
  };
}

function reasonOf({ outcome, limitExceeded, stderr, exit }: Result, translate: Translate): string | undefined {
  if (!limitExceeded) {
    if (STACK_OVERFLOW.test(stderr)) return translate('runStackOverflow');
    return outcome === 'failed'
      ? translate('runExitStatus', { status: exit?.replace('status ', '') ?? '' })
      : undefined;
  }
  return describeLimit(limitExceeded, translate);
}

function executionOf(result: Result, translate: Translate): Execution {
  const { outcome, stdout, stderr, order, warnings } = result;
  const messages = [result.diagnostics, ...warnings.map(({ text }) => text)].filter(Boolean);
  return {
    ...{ stdout, stderr, order, end: outcome === 'compiled' ? 'ran' : outcome },
    diagnostics: messages.map((message) => `${message}\n\n`).join(''),
    reason: reasonOf(result, translate),
  };
}
