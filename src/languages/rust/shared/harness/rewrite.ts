// Rewrites that let test code compile without `--test`. Each keeps the text's length, so that positions do not change.
import { skip } from '../syntax/items.ts';
import { codeTokens } from '../syntax/tokens.ts';
import type { Span } from './find-tests.ts';

export const RENAMED_MAIN = 'm41n';

function overwrite(source: string, { start, end }: Span, text: string): string {
  return source.slice(0, start) + text + source.slice(end);
}

export function blankOut(source: string, spans: Span[]): string {
  const blank = ({ start, end }: Span): string => source.slice(start, end).replace(/[^\n]/g, ' ');
  return spans.reduce((text, span) => overwrite(text, span, blank(span)), source);
}

/** Frees the name `main` for the harness. */
export function renameMain(source: string): string {
  return codeTokens(source)
    .filter(({ text }, at, all) => /^(r#)?main$/.test(text) && all[at + 1]?.text === '(')
    .reduce((text, { end }) => overwrite(text, { start: end - RENAMED_MAIN.length, end }, RENAMED_MAIN), source);
}

/**
 * Makes `cfg(test)` true by replacing it with `cfg(unix)`. Without `inModules`, `#[cfg(test)] mod` stays disabled,
 * since in a learner's code it holds only the learner's own tests.
 */
export function enableTestConfig(source: string, { inModules }: { inModules: boolean }): string {
  const tokens = codeTokens(source);
  const words = tokens.flatMap(({ text }, at) => {
    const open = tokens[at + 1]?.text === '!' ? at + 2 : at + 1;
    if (!/^cfg(_attr)?$/.test(text) || tokens[open]?.text !== '(') return [];
    const end = skip(tokens, open);
    if (!inModules && tokens[end + 1]?.text === 'mod') return [];
    return tokens.slice(open, end).filter((token) => token.text === 'test');
  });
  return words.reduce((text, word) => overwrite(text, word, 'unix'), source);
}
