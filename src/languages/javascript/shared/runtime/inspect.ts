// Node's formatting of values. Only an engine can look into a promise or an iterator, and the library would guess.
import { formatWithOptions, inspect as guessingInspect } from 'node-inspect-extracted';

const OPTIONS: object = {
  stylize: (text: string, style: string) => (style === 'special' && text === '<pending>' ? '<state unknown>' : text),
};

const withoutFalseEmpties = (text: string): string =>
  text.replace(/(\[(?:Map|Set) Iterator\]|Weak(?:Map|Set)) \{\s+\}/g, '$1 { <items unknown> }');

export const inspect = Object.assign(
  (value: unknown, options?: object): string => withoutFalseEmpties(guessingInspect(value, { ...options, ...OPTIONS })),
  { custom: Symbol.for('nodejs.util.inspect.custom'), defaultOptions: guessingInspect.defaultOptions },
);

export const format = (...values: unknown[]): string => withoutFalseEmpties(formatWithOptions(OPTIONS, ...values));
