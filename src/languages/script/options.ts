import type { Listing } from '../../book/listings/listing.ts';
import type { ScriptRequest } from './shared/events.ts';

export interface ScriptOptions {
  /** All that the listings which it continues read from standard input. */
  earlierInput?: string;
  /** Set when a harness runs this in place of the listing's lines. */
  request?: ScriptRequest;
  /** A type checker must accept it first. */
  checksTypes?: true;
  /** It runs as an ES module, whatever its syntax. */
  isModule?: true;
  /** The listing that it continues, for a language that has to run that alone too. */
  earlier?: { source: string; stdin: string | undefined };
}

export type ScriptListing = Listing<ScriptOptions>;

export interface ScriptJobOptions extends Pick<ScriptOptions, 'request' | 'checksTypes' | 'isModule' | 'earlier'> {
  /** A statement that takes the place of an empty line of the program when it is run. It prints `OUTPUT_MARKER`. */
  marker?: { line: number; statement: string };
}

/** What comes before this on each stream is the output of an earlier listing. */
export const OUTPUT_MARKER = 'proofbook:5d41c0de:own-output';
