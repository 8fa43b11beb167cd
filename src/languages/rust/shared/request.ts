import type { RunRequest } from '../../../shared/run.ts';
import type { LanguageSettings } from '../../../shared/settings.ts';

/** Its `tests` are `#[test]` functions. Without them, the `main` of its `code` is run. */
export interface RustRequest extends RunRequest {
  edition: string;
}

/** The settings for Rust's runners, included in every page. */
export interface RustReaderSettings extends LanguageSettings {
  playground: string;
}
