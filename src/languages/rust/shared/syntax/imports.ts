import { codeTokens, type RustToken } from './tokens.ts';

/** Keywords after which `::name` starts a new path instead of continuing one. */
const BEFORE_A_PATH = /^(use|as|impl|dyn|for|in|mut|const|let|if|else|while|match|return|break|where)$/;

/** The paths that the `use` at `index` brings in: `use a::{self, b as c};` gives `a` and `a::b as c`. */
export function importedPaths(tokens: RustToken[], index = 0): string[] {
  const paths: string[] = [];
  const prefixes: string[] = [];
  let path = '';
  for (let token = tokens[++index]; token; token = tokens[++index]) {
    const { text } = token;
    if (text === '{') prefixes.push(path);
    else if (text === ',' || text === '}' || text === ';') {
      if (path !== (prefixes.at(-1) ?? '')) paths.push(path.replace(/::self(?= as |$)/, ''));
      if (text === ';') break;
      if (text === '}') prefixes.pop();
      path = prefixes.at(-1) ?? '';
    } else path += text === 'as' ? ' as ' : text;
  }
  return paths;
}

/**
 * Names that may refer to other crates: `extern crate` names, and first path segments that are not the program's
 * modules.
 */
export function mentionedCrates(source: string): Set<string> {
  const tokens = codeTokens(source);
  const modules = new Set(tokens.filter((_, index) => tokens[index - 1]?.text === 'mod').map(({ text }) => text));
  const names = new Set<string>();
  const mention = (name: string, isGlobal: boolean): void => {
    if (isGlobal || !modules.has(name)) names.add(name);
  };
  let inUse = false;
  tokens.forEach(({ kind, text }, index) => {
    const [beforeThat, before, after] = [tokens[index - 2], tokens[index - 1], tokens[index + 1]];
    if (text === ';') inUse = false;
    if (kind !== 'identifier' || inUse) return;
    if (text === 'use' && after?.text !== '<') {
      inUse = true;
      for (const path of importedPaths(tokens, index)) {
        mention(path.replace(/^::/, '').split(/::| /)[0] ?? '', path.startsWith('::'));
      }
    } else if (beforeThat?.text === 'extern' && before?.text === 'crate') mention(text, true);
    else if (after?.text === '::' && before?.text !== '.') {
      if (before?.text !== '::') mention(text, false);
      else if (!endsAPathSegment(beforeThat)) mention(text, true);
    }
  });
  return names;
}

function endsAPathSegment(token: RustToken | undefined): boolean {
  return token?.text === '>' || (token?.kind === 'identifier' && !BEFORE_A_PATH.test(token.text));
}
