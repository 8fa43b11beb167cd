// A macro's own variables are apart from the caller's. Printed as plain code, two of one name would look like one.
import { skip } from '../shared/syntax/items.ts';
import { codeTokens, tokenizeRust } from '../shared/syntax/tokens.ts';
import { applyEdits, OWN_VARIABLE } from './tidy-expansion.ts';

/** `withContexts` is the same code, with a comment after each name that ends in the number of the expansion that wrote it. */
export function markOwnVariables(code: string, withContexts: string): string {
  const numbered = tokenizeRust(withContexts).flatMap(({ kind, text }, index, all) =>
    kind === 'identifier'
      ? { text, context: /^\/\* \d+#(\d+) \*\/$/.exec(all[index + 1]?.text ?? '')?.[1] ?? '0' }
      : [],
  );
  const contexts = Map.groupBy(numbered, ({ text }) => text);
  const tokens = codeTokens(code);
  const names = Map.groupBy(tokens.keys(), (index) => tokens[index]?.text ?? '');
  const definitions = tokens.flatMap(({ text }, index) =>
    text === 'macro_rules' ? { start: index, end: skip(tokens, index + 3) } : [],
  );

  const edits = [...names].flatMap(([name, places]) => {
    const own = contexts.get(name);
    if (own?.length !== places.length || !/^[\p{Ll}_]/u.test(name) || ['mut', 'ref', '_'].includes(name)) return [];
    const textAt = (index: number): string => tokens[index]?.text ?? '';
    const uses = places
      .map((index, order) => ({ index, context: own[order]?.context }))
      .filter(({ index }) => !definitions.some(({ start, end }) => index > start && index < end))
      .filter(
        ({ index }) => !['.', '::', 'fn'].includes(textAt(index - 1)) && !['::', '!'].includes(textAt(index + 1)),
      );
    const isBinding = (index: number): boolean =>
      ['let', 'for', '|'].includes(textAt(index - (textAt(index - 1) === 'mut' ? 2 : 1)));
    const bound = new Set(uses.flatMap(({ index, context }) => (context !== '0' && isBinding(index) ? [context] : [])));
    if (!uses.some(({ context }) => context === '0')) return [];
    return uses.flatMap(({ index, context }) => {
      const end = tokens[index]?.end ?? 0;
      return bound.has(context) ? { start: end, end, text: OWN_VARIABLE } : [];
    });
  });
  return applyEdits(code, edits);
}
