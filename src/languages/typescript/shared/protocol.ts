// What passes between the checker's worker and those who use it.
import type { Sources } from '../../javascript/shared/sources.ts';

/** The folder, in the checker's own file system, that holds the types of JavaScript and of Node. */
export const TYPES_FOLDER = '/proofbook-types/node_modules';

export interface CheckerSetup {
  /** As in a tsconfig.json. */
  options: object;
  /** By their paths from `TYPES_FOLDER`. */
  types: Record<string, string>;
}

export interface CheckTask {
  /** The program, and the tests if it has any. */
  sources: Sources;
  /** The texts beside it, by their paths from its folder. */
  files: Record<string, string>;
  /** The real path of a node_modules that it may import from. */
  packages?: string;
  /** Whether to make JavaScript of it. */
  emits: boolean;
}

export interface CheckResult {
  /** Empty if the types are right. */
  diagnostics: string;
  errorCodes: string[];
  emitted?: Sources;
}
