import type { RunRequest } from '../../../shared/run.ts';
import type { LanguageSettings } from '../../../shared/settings.ts';

/** Its `tests` are `#[test]` functions. Without them, the `main` of its `code` is run. */
export interface RustRequest extends RunRequest {
  edition: string;
  /** The crate listings that it uses. Only `serve --run` can build them. */
  uses?: UsedCrate[];
}

export interface UsedCrate {
  name: string;
  type: 'lib' | 'proc-macro';
  edition: string;
  source: string;
  uses: UsedCrate[];
}

/** The settings for Rust's runners, included in every page. */
export interface RustReaderSettings extends LanguageSettings {
  playground: string;
}
