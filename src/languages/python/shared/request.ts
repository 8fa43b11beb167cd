import type { ScriptRequest } from '../../script/shared/events.ts';

export interface PythonRequest extends ScriptRequest {
  /** The starter's functions and classes. Only with these may an answer hide a built-in name from the tests. */
  starterNames?: string[];
}

const FUTURE_IMPORT = /^from __future__ import [\w, ]+(?:#.*)?\n/gm;

/** Joins pieces of code into one module, in which `__future__` imports have to come first. */
export function joinCode(...pieces: (string | undefined)[]): string {
  const code = pieces.flatMap((piece) => piece?.trimEnd() || []).join('\n\n\n') + '\n';
  return [...new Set(code.match(FUTURE_IMPORT))].join('') + code.replace(FUTURE_IMPORT, '');
}

/** An answer and its tests as one file for pytest. */
export function oneFile({ stdin, prelude, code, tests }: PythonRequest): string {
  const input = stdin && `import io, sys\n\nsys.stdin = io.StringIO(${JSON.stringify(stdin)})`;
  return joinCode(input, prelude, code, tests);
}
