// Finds the word or the operator that stands for a call in the source.
import { skip } from '../shared/syntax/items.ts';
import type { RustToken } from '../shared/syntax/tokens.ts';
import type { Site, Span } from './mir.ts';
import { pathOf } from './names.ts';
import { CALL_TRAIT } from './program.ts';

const ARITHMETIC = {
  add: '+',
  sub: '-',
  mul: '*',
  div: '/',
  rem: '%',
  bitand: '&',
  bitor: '|',
  bitxor: '^',
  shl: '<<',
  shr: '>>',
};
const BINARY = new Map([
  ...Object.entries({ ...ARITHMETIC, eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' }),
  ...Object.entries(ARITHMETIC).map(([method, sign]) => [`${method}_assign`, `${sign}=`] as const),
]);
const UNARY = new Map(Object.entries({ neg: '-', not: '!', deref: '*', deref_mut: '*' }));
const SIGNS = [...BINARY.values(), '&&', '||'].sort((a, b) => b.length - a.length);

/** The tokens of an expression that are outside its brackets. A group is given by its opening token. */
function outerTokens(all: RustToken[], { start, end }: Span): RustToken[] {
  let tokens = all.filter((token) => token.start >= start && token.end <= end);
  while (tokens[0]?.text === '(' && skip(tokens, 0) === tokens.length) tokens = tokens.slice(1, -1);
  const outer: RustToken[] = [];
  for (let index = 0, angles = 0; index < tokens.length; index = skip(tokens, index)) {
    const token = tokens[index] as RustToken;
    const opensArguments = token.text === '<' && (angles > 0 || index === 0 || tokens[index - 1]?.text === '::');
    if (opensArguments) angles++;
    else if (angles > 0) angles -= Number(token.text === '>');
    else outer.push(token);
  }
  return outer;
}

/** Operators of one kind group from the left, so the last is applied last. An assignment is the first. */
function findBinary(tokens: RustToken[], sign: string, text: string): Span | undefined {
  const found: Span[] = [];
  for (const [index, { start }] of tokens.entries()) {
    const before = tokens[index - 1];
    const followsOperand =
      before && (before.kind !== 'punctuation' || '([{?'.includes(before.text) || before.text === '::');
    if (followsOperand && SIGNS.find((it) => text.startsWith(it, start)) === sign)
      found.push({ start, end: start + sign.length });
  }
  return sign.endsWith('=') ? found[0] : found.at(-1);
}

/** Returns `undefined` for a call that the compiler adds, such as `next` in a `for` loop. */
export function findCallText(
  { method, trait = '', expression, callee }: Site,
  all: RustToken[],
  text: string,
): Span | undefined {
  const named = outerTokens(all, callee);
  const last = named.findLast(({ text }) => text !== '::');
  if (callee.end < expression.end) {
    if (last?.text.replace(/^r#/, '') === method) return last;
    if (!CALL_TRAIT.test(pathOf(trait))) return undefined;
    return last?.kind === 'identifier' ? last : all.find(({ start }) => start >= callee.end);
  }
  if (!/^(std|core)::(ops|cmp)::/.test(trait)) return undefined;
  const sign = BINARY.get(method);
  if (sign) return findBinary(named, sign, text);
  if (method.startsWith('index')) return last?.text === '[' ? last : undefined;
  // The compiler's own dereference of `*a.b()` would have the span of `a.b()`, so this `*` is the call.
  return named[0]?.text === UNARY.get(method) ? named[0] : undefined;
}
