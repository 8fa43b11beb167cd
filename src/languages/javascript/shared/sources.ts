// The two texts that a request becomes: the given code joined to the learner's, and the tests.
import type { SourceMapMappings } from '@jridgewell/sourcemap-codec';
import type { ScriptRequest } from '../../script/shared/events.ts';
import { asEarlierPart, asLaterPart } from './joining.ts';

/** A statement that stands between the given code and the learner's. */
export const OWN_CODE_MARKER = '__proofbookOwnCode';

export type PartName = 'main' | 'tests';

export interface Source {
  text: string;
  /** Leads back to the TypeScript that `text` was made from. */
  mappings?: SourceMapMappings;
}

export interface Sources {
  extension: 'js' | 'ts';
  main: Source;
  tests?: Source;
  /** How many lines of `main` come before the learner's first. */
  givenLines: number;
}

export interface JavaScriptRequest extends ScriptRequest {
  /** Set if another language has made the JavaScript. It is run in place of the request's own texts. */
  sources?: Sources;
}

export function sourcesOf({ prelude, code, tests }: ScriptRequest, extension: Sources['extension']): Sources {
  const given = prelude ? `${asEarlierPart(prelude, code).trimEnd()}\n;${OWN_CODE_MARKER};\n` : '';
  return {
    extension,
    main: { text: given + asLaterPart(given, code) },
    tests: tests === undefined ? undefined : { text: tests },
    givenLines: given.split('\n').length - 1,
  };
}

/** The file name and line number that the learner knows. */
export function shownPlace(
  { extension, givenLines }: Pick<Sources, 'extension' | 'givenLines'>,
  part: PartName,
  line: number,
): { file: string; line: number } {
  if (part === 'tests') return { file: `tests.${extension}`, line };
  return line > givenLines
    ? { file: `main.${extension}`, line: line - givenLines }
    : { file: `given.${extension}`, line };
}
