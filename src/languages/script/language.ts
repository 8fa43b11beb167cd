import type { FenceInfo, Report } from '../../book/listings/fence.ts';
import type { FenceReading } from '../../book/listings/language-syntax.ts';
import { plainLines } from '../../book/listings/own-lines.ts';
import { COMMON_KEYS, checkContradictions } from '../../book/listings/vocabulary.ts';
import { SCRIPT_WORDS } from '../../shared/verdict-label.ts';
import type { Language } from '../language.ts';
import { type Continuing, inheritedLines, markerOf } from './continues.ts';
import type { ScriptJobOptions, ScriptOptions } from './options.ts';
import type { ScriptRequest } from './shared/events.ts';

export type ScriptLanguage = Language<ScriptOptions, ScriptJobOptions, ScriptRequest>;

/** The claims of a language that can only be run. */
export const RUN_CLAIMS = { runs: 'run', throws: 'throws' };
/** The claims of a language that also has a step that compiles. */
export const ALL_CLAIMS = { ...RUN_CLAIMS, compiles: 'no_run', rejected: 'compile_fail' };

const CONTRADICTIONS = {
  ignore: ['run', 'throws', 'should_panic', 'no_run', 'compile_fail'],
  compile_fail: ['throws', 'should_panic', 'no_run', 'varies'],
  no_run: ['run', 'throws', 'should_panic', 'varies'],
};

type Own = Pick<ScriptLanguage, 'id' | 'name' | 'aliases' | 'toolchain' | 'claims'> &
  Partial<ScriptLanguage> & {
    /** Enables `continues`. */
    continuing?: Continuing;
  };

/** A language whose listings are single files, and are checked only when the fence or book.yaml asks. */
export function scriptLanguage({ continuing, ...own }: Own): ScriptLanguage {
  return {
    vocabulary: {
      attributes: [
        ...Object.values(own.claims),
        'should_panic',
        'varies',
        'ignore',
        'showLineNumbers',
        ...(own.browser ? ['editable'] : []),
      ],
      keys: [...COMMON_KEYS, ...(own.thrownType ? ['throws'] : []), ...(continuing ? ['continues'] : [])],
      contradictions: CONTRADICTIONS,
    },
    throwsVerb: 'ends with an uncaught exception',
    needsClaim: true,
    isCompiled: false,
    verdictWords: SCRIPT_WORDS,
    hasDunderNames: true,
    readFence(source, { report, runsByDefault, continued }) {
      const lines = plainLines(source);
      const earlierInput = continued && (continued.options.earlierInput ?? '') + (continued.stdin ?? '');
      return {
        ...readClaim(source.info, runsByDefault, report),
        editable: source.info.attributes.includes('editable'),
        lines: [...(continued && continuing ? inheritedLines(continued, lines, continuing, report) : []), ...lines],
        options: { earlierInput: earlierInput || undefined },
      };
    },
    planJob(listing) {
      const { request, earlierInput, checksTypes, isModule, earlier } = listing.options;
      if (request) return { options: { request }, identity: { isRequest: true }, source: JSON.stringify(request) };
      const marker = markerOf(listing, continuing);
      return {
        options: { marker, checksTypes, isModule, earlier },
        identity: { marker, checksTypes, isModule, earlier },
        // No record of version 1 had its types checked, so none may stand in for one that has.
        oldIdentity: () => ({ checksTypes }),
        stdin: earlierInput && earlierInput + (listing.stdin ?? ''),
      };
    },
    ...own,
  };
}

function readClaim(
  { attributes, meta }: FenceInfo,
  runsByDefault: boolean,
  report: Report,
): Omit<FenceReading<unknown>, 'lines' | 'options'> {
  const words = new Set([...attributes, ...(meta.throws ? ['throws'] : [])]);
  checkContradictions(words, CONTRADICTIONS, report);
  const varies = words.has('varies');
  if (words.has('compile_fail')) return { claim: 'rejected' };
  if (words.has('no_run')) return { claim: 'compiles' };
  if (words.has('throws') || words.has('should_panic')) return { claim: 'throws', varies, thrownType: meta.throws };
  const impliesRun = runsByDefault || words.has('editable') || meta.image !== undefined;
  if (words.has('run') || (impliesRun && !words.has('ignore'))) return { claim: 'runs', varies };
  if (varies) {
    const hint = words.has('ignore') ? 'Remove `varies`.' : 'Add `run`, or remove `varies`.';
    report('invalid-attribute', '`varies` needs `run`.', hint);
  }
  return { claim: words.has('ignore') ? 'ignore' : 'none' };
}
