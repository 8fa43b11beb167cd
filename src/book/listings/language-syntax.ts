// The part of a language that reading a book needs. The whole interface is in languages/language.ts.
import type { BookConfig } from '../config.ts';
import type { Location } from '../problem.ts';
import type { ExcerptLine } from './excerpt.ts';
import type { Report, FenceInfo } from './fence.ts';
import type { CheckedClaim, Listing } from './listing.ts';

export interface LanguageSyntax<Options = unknown> {
  /** Its fence name, in the form that pages and the lock use. */
  id: string;
  /** Its name in messages. */
  name: string;
  aliases: string[];
  /** The fence attribute for each supported claim. Hints use these, so they never suggest an unsupported attribute. */
  claims: Partial<Record<CheckedClaim, string>>;
  vocabulary: Vocabulary;
  /** Its fences hold commands with their answers, not programs. */
  isTranscript?: boolean;
  /** The ids of other languages whose listings it can continue. */
  alsoContinues?: string[];
  /**
   * Whether this fence asks for no check, and so may have any attribute, like a fence in an unknown language. Books
   * that were written before the language was built in rely on that.
   */
  takesAnyAttribute?(source: FenceSource, runsByDefault: boolean): boolean;
  /** Matches one of its compiler's error codes at the start of a text. */
  errorCode?: RegExp;
  /** If `text` holds one of its error messages, the claim of a listing that would give such a message. */
  claimOfMessage?(text: string): 'rejected' | 'throws' | undefined;
  readFence(source: FenceSource, context: FenceContext<Options>): FenceReading<Options>;
  /** Called for a fence in an unknown language. Returns an error if the author seems to have meant this language. */
  findMisspelling?(info: FenceInfo): { rule: string; message: string; hint: string } | undefined;
}

/** The attributes and keys that a fence may have. Any other is an error, since it may be a misspelt claim. */
export interface Vocabulary {
  attributes: string[];
  keys: string[];
  /** Each attribute, with those that cannot be true beside it. */
  contradictions?: Record<string, string[]>;
  /** Attributes that cannot be listed, such as error codes. */
  patterns?: RegExp[];
  /** Suggests an attribute for an unknown word, in cases where edit distance would not find it. */
  suggest?(word: string): string | undefined;
}

export interface FenceSource {
  info: FenceInfo;
  code: string;
  /** Every line of the file that `file="…"` names. */
  included?: ExcerptLine[];
}

export interface FenceContext<Options> {
  /** The opening line of the fence. */
  at: Location;
  config: BookConfig;
  report: Report;
  /** `run` in book.yaml names this language. */
  runsByDefault: boolean;
  /** The listing that `continues="…"` names. It is in the same language, or in one of `alsoContinues`. */
  continued?: Listing<Options>;
  /** The book's library listings so far in this language, by name. */
  libraries: ReadonlyMap<string, Listing<Options>>;
}

export type FenceReading<Options> = Pick<Listing<Options>, 'claim' | 'lines' | 'options'> &
  Partial<Pick<Listing, 'errorCodes' | 'thrownType' | 'library' | 'varies' | 'editable' | 'transcript'>>;

/** A book's languages, by id. */
export type Languages<Language = LanguageSyntax> = ReadonlyMap<string, Language>;
