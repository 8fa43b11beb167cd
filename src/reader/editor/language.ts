import type { Extension } from '@codemirror/state';
import type { RunRequest, Runner, RunResult } from '../../shared/run.ts';
import type { VerdictWords } from '../../shared/verdict-label.ts';
import type { LocalRunner } from './local-runner.ts';

/** The browser-side support for a language: its editor mode and its runners. */
export interface EditorLanguage<Request extends RunRequest = RunRequest> {
  /** The editor's name for screen readers. */
  editorName: string;
  mode: Extension;
  indent: string;
  verdictWords?: VerdictWords;
  interpreter?: BrowserInterpreter<Request>;
  remote?: RemoteRunner<Request>;
  /** Set by `loadEditorLanguage`, where this computer's own compiler can be reached. */
  local?: LocalRunner;
  /** `run` is for the errors that are not a compiler's, such as an exception. */
  marksOf?(diagnostics: string, run: { request: RunRequest; result: RunResult }): Mark[];
  /** For when no runner is offered: an answer and its tests as one file, and what to do with that. */
  elsewhere?: { program(request: Request): string; how: string };
}

/** A place in the editor that a compiler's message is about. Lines and columns count characters, from 1. */
export interface Mark {
  line: number;
  column: number;
  length: number;
  isError: boolean;
  message: string;
}

/** Runs code in this browser, after one download. */
export interface BrowserInterpreter<Request extends RunRequest = RunRequest> extends Runner<Request> {
  /** The size of the download. */
  bytes: number;
  text: Record<'name' | 'needed' | 'download' | 'downloading' | 'starting', string>;
  /** Whether `load` needs no consent: its files are on this device already, or are part of the book. */
  isStored(): Promise<boolean>;
  /** Downloads its files if necessary, and starts it. Must be called before `run`. */
  load(onProgress?: (bytes: number, total: number) => void, signal?: AbortSignal): Promise<void>;
  /** Gets ready for a run while the reader types. It does nothing unless `isStored`, and never fails. */
  prepare(): Promise<void>;
}

/** Sends code to an online service. `notice` tells the reader so. */
export interface RemoteRunner<Request extends RunRequest = RunRequest> extends Runner<Request> {
  text: Record<'name' | 'run' | 'check' | 'notice', string>;
}
