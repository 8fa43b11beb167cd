// What a page and `proofbook serve --run` agree on.
import type { RunRequest } from './run.ts';

/** Under the site's base. */
export const RUN_PATH = '_proofbook/run';
/** The printed address ends in `#run=SECRET`. A browser sends no fragment to any server. */
export const SECRET_FRAGMENT = '#run=';

/** A call without a `request` only asks whether the language can be run. */
export interface RunCall {
  language: string;
  request?: RunRequest;
}

/** `error` is for the reader. */
export type RunReply<Result> = { result?: Result; by?: string } | { error: string };
