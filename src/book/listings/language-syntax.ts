// The part of a language that reading a book needs. The whole interface is in languages/language.ts.
import type { BookConfig } from '../config.ts';
import type { ExcerptLine } from './excerpt.ts';
import type { Report, FenceInfo } from './fence.ts';
import type { CheckedClaim, Listing } from './listing.ts';

export interface LanguageSyntax<Options = unknown> {
  /** Its fence name, in the form that pages and the lock use. */
  id: string;
  /** Its name in messages. */
  name: string;
  aliases: string[];
  /** The fence word for each claim that it supports. Hints quote these, so none advises a word that is refused. */
  claims: Partial<Record<CheckedClaim, string>>;
  vocabulary: Vocabulary;
  /** Matches one of its compiler's error codes at the start of a text. */
  errorCode?: RegExp;
  readFence(source: FenceSource, context: FenceContext<Options>): FenceReading<Options>;
  /** For a fence in no known language: the mistake, if the author seems to have meant this one. */
  findMisspelling?(info: FenceInfo): { rule: string; message: string; hint: string } | undefined;
}

/** The words that a fence may carry. Any other is an error, since it may be a misspelt claim. */
export interface Vocabulary {
  attributes: string[];
  keys: string[];
  /** Attributes that cannot be listed, such as error codes. */
  patterns?: RegExp[];
  /** The attribute that an unknown word stands for, where its spelling is too far off for the usual guess. */
  suggest?(word: string): string | undefined;
}

export interface FenceSource {
  info: FenceInfo;
  code: string;
  /** Every line of the file that `file="…"` names. */
  included?: ExcerptLine[];
}

export interface FenceContext<Options> {
  config: BookConfig;
  report: Report;
  /** The listing that `continues="…"` names. It is in the same language. */
  continued?: Listing<Options>;
  /** The book's library listings so far in this language, by name. */
  libraries: ReadonlyMap<string, Listing<Options>>;
}

export type FenceReading<Options> = Pick<Listing<Options>, 'claim' | 'lines' | 'options'> &
  Partial<Pick<Listing, 'errorCodes' | 'library' | 'varies' | 'editable'>>;

/** A book's languages, by id. */
export type Languages<Language = LanguageSyntax> = ReadonlyMap<string, Language>;
