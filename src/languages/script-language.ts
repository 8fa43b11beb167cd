import { plainLines } from '../book/listings/own-lines.ts';
import { COMMON_KEYS, checkContradictions } from '../book/listings/vocabulary.ts';
import type { Language } from './language.ts';

const CONTRADICTIONS = { ignore: ['run'] };

/** A language whose listings are single files, and are run only when the fence says `run`. */
export function scriptLanguage(own: Pick<Language, 'id' | 'name' | 'aliases' | 'toolchain'>): Language {
  return {
    ...own,
    claims: { runs: 'run' },
    vocabulary: { attributes: ['run', 'varies', 'ignore', 'showLineNumbers'], keys: COMMON_KEYS },
    throwsVerb: 'ends with an uncaught exception',
    isCompiled: false,
    hasDunderNames: true,
    readFence(source, { report }) {
      const words = new Set(source.info.attributes);
      checkContradictions(words, CONTRADICTIONS, report);
      const reading = { lines: plainLines(source), options: undefined };
      if (words.has('run')) return { ...reading, claim: 'runs', varies: words.has('varies') };
      if (words.has('varies')) report('invalid-attribute', '`varies` needs `run`.', 'Add `run`, or remove `varies`.');
      return { ...reading, claim: words.has('ignore') ? 'ignore' : 'none' };
    },
  };
}
