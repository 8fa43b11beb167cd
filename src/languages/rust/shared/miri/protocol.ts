export const LIMITS = { seconds: 10, compileSeconds: 60, outputKilobytes: 64, memoryMegabytes: 320 };

/** The name of the interpreter among the toolchain's files. The others are libraries. */
export const MIRI_FILE = 'miri.wasm';

export interface MiriFiles {
  module: WebAssembly.Module;
  libraries: Map<string, ArrayBuffer>;
}

export type Stream = 'stdout' | 'stderr' | 'diagnostics';

/** An exit status, or the reason that Miri ended without one. */
export type Exit = number | 'trapped' | 'output-limit' | 'timed-out';

export type ToThread = MiriFiles | { source: string; edition: string };

/** Output is sent as it is written, since a thread that is stopped can send nothing more. */
export type FromThread =
  { stream: Stream; text: string } | { exit: Exit; libraries?: MiriFiles['libraries'] } | { isReady: boolean };
