import type { Book } from '../../../book/book.ts';
import type { Listing } from '../../../book/listings/listing.ts';
import type { Provable, Toolchain } from '../../../prove/job.ts';
import { Fault, type Result, resultOf } from '../../../prove/result.ts';
import type { RunRequest, RunResult } from '../../../shared/run.ts';
import { HARNESS_VERSION } from '../shared/harness/run.ts';
import { findInterpreter, PACKAGE } from './installed.ts';
import { openSession } from './session.ts';

const TOOLCHAIN = 'interpreter';

/** A probe whose verdict is what the reader's browser will say about `request`. `from` gives it its place. */
export function interpreterProbe(from: Listing, { code, prelude, tests, edition }: RunRequest): Provable {
  const text = JSON.stringify({ code, prelude: prelude || undefined, tests, edition });
  return {
    at: from.at,
    toolchain: TOOLCHAIN,
    language: 'json',
    lines: [{ text, hidden: false, origin: 'own' }],
    claim: 'runs',
    ...{ errorCodes: [], uses: [], ignoredTargets: [], highlightMeta: '', highlightedLines: [] },
    ...{ varies: false, editable: false, playground: false, testHarness: false, standalone: false },
  };
}

/** Empty where the book has no interpreter, so that its probes get no verdict. */
export function interpreterToolchains(book: Book): Record<string, Toolchain> {
  const installed = findInterpreter(book);
  if (!installed) return {};
  const toolchain: Toolchain = {
    inputs: () => `${PACKAGE.name} ${PACKAGE.version}, harness ${HARNESS_VERSION}`,
    async prove(jobs, _sandbox, report) {
      const session = await openSession(installed).catch(failToStart);
      try {
        for (const job of jobs) {
          const result = await session.run(JSON.parse(job.source) as RunRequest).catch(failToStart);
          report(job, recordOf(result, `miri ${installed.version}`));
        }
      } finally {
        session.stop();
      }
    },
  };
  return { [TOOLCHAIN]: toolchain };
}

function failToStart(cause: unknown): never {
  throw new Fault({
    rule: 'missing-tool',
    message: 'This code has to be tried in the browser’s Rust interpreter, which did not start.',
    hint: `Install ${PACKAGE.name}@${PACKAGE.version} again, or set \`rust.interpreter: false\` in book.yaml.`,
    detail: cause instanceof Error ? cause.message : undefined,
  });
}

function recordOf({ outcome, diagnostics, stdout, stderr, tests }: RunResult, compiler: string): Result {
  // How far a stopped program got depends on the machine.
  if (outcome === 'stopped') return resultOf(compiler, outcome);
  const codes = [...diagnostics.matchAll(/^error\[(E\d+)\]/gm)].flatMap(([, code]) => code ?? []);
  const summary = tests.map(({ name, passed }) => `test ${name} ... ${passed ? 'ok' : 'FAILED'}\n`);
  return resultOf(compiler, outcome, {
    errorCodes: [...new Set(codes)].sort(),
    diagnostics: outcome === 'rejected' ? diagnostics : '',
    stdout: stdout + summary.join(''),
    stderr: stderr + tests.map(({ message }) => message && `${message}\n`).join(''),
  });
}
