// The parts of `tests` and `browser` that all scripts share: turning a listing into a request, and a request into a job.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'astro/zod';
import type { Book } from '../../book/book.ts';
import { neededInputs } from '../../book/listings/input-files.ts';
import { ownCode, programOf } from '../../book/listings/listing.ts';
import { error } from '../../book/problem.ts';
import { digest, type Toolchain } from '../../prove/job.ts';
import { format } from '../../shared/format.ts';
import type { BrowserSupport, LocalSupport, TestHarness } from '../language.ts';
import { replay } from './harness-process.ts';
import type { ScriptJobOptions, ScriptListing, ScriptOptions } from './options.ts';
import type { ScriptRequest, RunEvent } from './shared/events.ts';

/** A request is written into its page, so it carries only small inputs. */
const MAX_INPUT_KILOBYTES = 256;

/** Returns `false` if the inputs that `code` needs are too large. */
function inputsOf(listing: ScriptListing, code: string, { root }: Pick<Book, 'root'>): ScriptRequest['files'] | false {
  const files = neededInputs(listing.files, code).map(({ name, file }) => [name, join(root, file)] as const);
  if (files.reduce((sum, [, path]) => sum + statSync(path).size, 0) > MAX_INPUT_KILOBYTES * 1024) return false;
  return files.length > 0 ? Object.fromEntries(files.map(([name, path]) => [name, readInput(path)])) : undefined;
}

/** The content is in a key, and Git may change the line ends of a text on checkout. */
function readInput(path: string): string {
  const data = readFileSync(path);
  return (data.includes(0) ? data : Buffer.from(data.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')).toString(
    'base64',
  );
}

export const editableRequest: BrowserSupport<ScriptOptions, ScriptRequest>['requestFor'] = (listing, book) => {
  const files = inputsOf(listing, programOf(listing), book);
  if (files === false || listing.image) return undefined;
  const prelude = programOf({ lines: listing.lines.filter(({ origin }) => origin === 'inherited') });
  const stdin = (listing.options.earlierInput ?? '') + (listing.stdin ?? '');
  return { code: ownCode(listing), prelude: prelude || undefined, stdin: stdin || undefined, files };
};

type ScriptHarness = TestHarness<ScriptOptions, ScriptRequest>;
type OwnHarness = Pick<ScriptHarness, 'testsDescription' | 'checkFence' | 'isSameCode'> & Partial<ScriptHarness>;

export function scriptHarness(own: OwnHarness): ScriptHarness {
  return {
    givenCode: (earlier) => earlier,
    requestFor: (texts, starter, book) => ({
      ...texts,
      stdin: (starter.options.earlierInput ?? '') + (starter.stdin ?? '') || undefined,
      files: inputsOf(starter, Object.values(texts).join(''), book) || undefined,
    }),
    testListing: (fence, request) => ({
      ...fence,
      claim: 'runs',
      files: undefined,
      stdin: undefined,
      options: { request },
    }),
    passed: ({ outcome }) => outcome === 'ran',
    ...own,
    checkFence(fence, book) {
      if (fence.role !== 'starter' || inputsOf(fence, ownCode(fence), book) !== false)
        return own.checkFence(fence, book);
      const message = `The files of a code exercise may hold at most ${MAX_INPUT_KILOBYTES} kB.`;
      return error('exercise-dependency', fence.at, message, 'Give it a smaller sample of the data.');
    },
  };
}

const inputName = z.string().refine((name) => name.split('/').every((part) => /^(?!\.\.?$)[^\\:\0]+$/.test(part)));

/** For `serve --run`. */
export function localScript(tool: string): LocalSupport<ScriptRequest> {
  return {
    tool,
    request: z.object({
      code: z.string(),
      prelude: z.string().optional(),
      tests: z.string().optional(),
      stdin: z.string().optional(),
      files: z.record(inputName, z.base64()).optional(),
    }),
    async run(request, { toolchain, prove, strings }) {
      const source = JSON.stringify(request);
      const { report, limitExceeded } = await prove({
        ...{ source, key: digest(source), action: 'run', options: { request } },
        toolchain: toolchain as Toolchain<ScriptJobOptions>,
        forReader: request.tests === undefined ? 'program' : 'tests',
      });
      return replay(
        (report ?? []) as RunEvent[],
        request,
        (key, values = {}) => format(strings[key], values),
        limitExceeded,
      );
    },
  };
}
