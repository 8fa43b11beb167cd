import { COMMON_KEYS } from '../../book/listings/vocabulary.ts';
import { SCRIPT_WORDS } from '../../shared/verdict-label.ts';
import type { Language } from '../language.ts';
import type { Dialect } from './dialect.ts';
import { isPartlyChecked, judgeTranscript } from './judge.ts';
import { planSession, type Session } from './plan.ts';
import { asksForCheck, CONTRADICTIONS, readTranscript, type TranscriptOptions } from './read.ts';

export type TranscriptLanguage = Language<TranscriptOptions, Session>;

/** A language whose fences hold commands at a prompt, each followed by its answer. */
export function transcriptLanguage(
  dialect: Dialect,
  own: Pick<TranscriptLanguage, 'id' | 'name' | 'toolchain' | 'alsoContinues' | 'strings'>,
): TranscriptLanguage {
  return {
    ...own,
    aliases: [],
    claims: { runs: 'run' },
    vocabulary: {
      attributes: ['run', 'varies', 'ignore', 'showLineNumbers'],
      keys: [...COMMON_KEYS, 'continues'],
      contradictions: CONTRADICTIONS,
    },
    throwsVerb: 'fails',
    needsClaim: true,
    isCompiled: false,
    isTranscript: true,

    takesAnyAttribute: (source, runsByDefault) =>
      !source.info.meta.continues && !asksForCheck(source, runsByDefault, dialect),
    readFence: (source, context) => readTranscript(source, context, dialect),
    planJob: (listing) => planSession(listing, dialect),
    judgeRun: (listing, result) => judgeTranscript(listing, result, dialect),
    // `dev` shows a book that has errors, and must not say there that a wrong transcript is right.
    present(listing, result) {
      if (result.limitExceeded) return result;
      return { ...result, outcome: judgeTranscript(listing, result, dialect).length > 0 ? 'failed' : 'ran' };
    },

    verdictWordsFor: (listing, verdict) => ({
      ...(listing.varies || isPartlyChecked(listing, verdict, dialect) ? SCRIPT_WORDS : { ran: 'transcriptRan' }),
      failed: 'transcriptDiffers',
    }),
    notes(listing, { strings }, verdict) {
      if (verdict?.outcome !== 'ran') return [];
      if (listing.varies) return [strings.transcriptAnswersUnchecked];
      return isPartlyChecked(listing, verdict, dialect) ? [strings.transcriptPartlyChecked] : [];
    },
  };
}
