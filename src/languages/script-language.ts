import type { FenceInfo, Report } from '../book/listings/fence.ts';
import type { FenceReading } from '../book/listings/language-syntax.ts';
import { plainLines } from '../book/listings/own-lines.ts';
import { COMMON_KEYS, checkContradictions } from '../book/listings/vocabulary.ts';
import type { Language } from './language.ts';

/** The claims of a language that can only be run. */
export const RUN_CLAIMS = { runs: 'run', throws: 'throws' };
/** The claims of a language that also has a step that compiles. */
export const ALL_CLAIMS = { ...RUN_CLAIMS, compiles: 'no_run', rejected: 'compile_fail' };

const CONTRADICTIONS = {
  ignore: ['run', 'throws', 'should_panic', 'no_run', 'compile_fail'],
  compile_fail: ['throws', 'should_panic', 'no_run', 'varies'],
  no_run: ['run', 'throws', 'should_panic', 'varies'],
};

type Own = Pick<Language, 'id' | 'name' | 'aliases' | 'toolchain' | 'claims'> & Partial<Language>;

/** A language whose listings are single files, and are checked only when the fence makes a claim. */
export function scriptLanguage(own: Own): Language {
  return {
    vocabulary: {
      attributes: [...Object.values(own.claims), 'should_panic', 'varies', 'ignore', 'showLineNumbers'],
      keys: [...COMMON_KEYS, ...(own.thrownType ? ['throws'] : [])],
      contradictions: CONTRADICTIONS,
    },
    throwsVerb: 'ends with an uncaught exception',
    needsClaim: true,
    isCompiled: false,
    hasDunderNames: true,
    readFence: (source, { report }) => ({
      ...readClaim(source.info, report),
      lines: plainLines(source),
      options: undefined,
    }),
    ...own,
  };
}

function readClaim({ attributes, meta }: FenceInfo, report: Report): Omit<FenceReading<unknown>, 'lines' | 'options'> {
  const words = new Set([...attributes, ...(meta.throws ? ['throws'] : [])]);
  checkContradictions(words, CONTRADICTIONS, report);
  const varies = words.has('varies');
  if (words.has('compile_fail')) return { claim: 'rejected' };
  if (words.has('no_run')) return { claim: 'compiles' };
  if (words.has('throws') || words.has('should_panic')) return { claim: 'throws', varies, thrownType: meta.throws };
  if (words.has('run')) return { claim: 'runs', varies };
  if (varies) {
    const hint = words.has('ignore') ? 'Remove `varies`.' : 'Add `run`, or remove `varies`.';
    report('invalid-attribute', '`varies` needs `run`.', hint);
  }
  return { claim: words.has('ignore') ? 'ignore' : 'none' };
}
