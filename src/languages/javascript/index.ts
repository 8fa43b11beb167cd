import { SHOWN_HOME } from '../../prove/sandbox/paths.ts';
import { SYNTAX_WORDS } from '../../shared/verdict-label.ts';
import { ALL_CLAIMS, scriptLanguage } from '../script/language.ts';
import { type Recipe, scriptToolchain } from '../script/toolchain.ts';
import { nodeSurroundings } from './surroundings.ts';

/** A stack trace names the listing's files as the page does. */
const OWN_FRAME = new RegExp(`(?:file://)?${SHOWN_HOME}[\\\\/](?=[^\\s:]+\\.[cm]?[jt]s:\\d)`, 'g');

/** Runs a file with the same Node as Proofbook. Node detects from the syntax whether it is an ES module or CommonJS. */
export function nodeRecipe(file: string, flags: string[], check: string[]): Recipe {
  return {
    compiler: `Node ${process.versions.node}`,
    file,
    compile: [[process.execPath, '--no-warnings', ...check]],
    run: [process.execPath, '--no-warnings', ...flags, file],
    uncaught: /^Node\.js v\d/m,
    tidy: (stderr) =>
      stderr
        .replace(OWN_FRAME, '')
        .replace(/^ +at .*\bnode:.*?( \{)?\n/gm, (_, brace = '') => brace && `${brace}\n`)
        .replace(/\nNode\.js v.*\n/, ''),
  };
}

/** Node names a line, quotes it, may mark a place in it with `^`, and then prints the error. */
export function nodeThrownType(stderr: string): string | undefined {
  return /^.+:\d+\n(?:.*\n){0,2}\n+([\p{L}_$][\p{L}\p{N}_$]*)(?: \[\w+\])?(?::|$)/mu.exec(stderr)?.[1];
}

export const javascript = scriptLanguage({
  id: 'javascript',
  name: 'JavaScript',
  aliases: ['js', 'mjs'],
  surroundings: nodeSurroundings,
  claims: ALL_CLAIMS,
  verdictWords: SYNTAX_WORDS,
  claimOfMessage: (text) => (/^.*Error\b.*\n +at .*:\d+:\d+\)?$/m.test(text) ? 'throws' : undefined),
  thrownType: nodeThrownType,
  toolchain: () => scriptToolchain('javascript', () => nodeRecipe('main.js', [], ['--check', 'main.js'])),
});
