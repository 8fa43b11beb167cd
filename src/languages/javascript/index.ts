import type { Toolchain } from '../../prove/job.ts';
import { type Recipe, scriptToolchain } from '../script-toolchain.ts';

/** Runs a file on the Node that runs us, as a module or as CommonJS, whichever its syntax needs. */
export function nodeRecipe(file: string, flags: string[], check: string[]): Recipe {
  return {
    compiler: `Node ${process.versions.node}`,
    file,
    compile: [[process.execPath, '--no-warnings', ...check]],
    run: [process.execPath, '--no-warnings', ...flags, file],
    uncaught: /^Node\.js v\d/m,
    tidy: (stderr) =>
      stderr
        .replace(/^ +at .*\bnode:.*?( \{)?\n/gm, (_, brace = '') => brace && `${brace}\n`)
        .replace(/\nNode\.js v.*\n/, ''),
  };
}

export function javascript(): Toolchain {
  return scriptToolchain(() => nodeRecipe('main.js', [], ['--check', 'main.js']));
}
