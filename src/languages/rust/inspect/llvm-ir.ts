// Reads the text of LLVM IR: its functions with their calls, its constants, and what refers to what.
import { inModernForm } from './names.ts';
import { UnreadableOutput } from './record.ts';

export interface IrCall {
  /** The symbol, for a direct call. */
  callee?: string;
  /** For a call through a vtable. */
  slot?: number;
  file: string;
  line: number;
  /** In bytes, from 1. */
  column: number;
}

export interface IrFunction {
  symbol: string;
  /** Demangled. */
  name: string;
  /** Absent for a function that another crate has compiled. `name` has its generic arguments. */
  debug?: { name: string; file: string; line: number };
  calls(): IrCall[];
}

/** A word of a constant: a symbol, or a number. Null is 0. */
export type Word = string | number;

export interface IrConstant {
  symbol: string;
  /** Such as `<Cup as Pour>::{vtable}`. */
  debugName?: string;
  words(): Word[];
}

export interface Ir {
  functions: Map<string, IrFunction>;
  constants: Map<string, IrConstant>;
  /** The symbols that a function or a constant mentions. */
  referencesOf(symbol: string): string[];
}

const NAME = String.raw`(?:"[^"]+"|[\w.$-]+)`;
const SYMBOL = new RegExp(`@(${NAME})`, 'g');
const FUNCTION = new RegExp(
  String.raw`^(?:declare [^@\n]*@(${NAME}).*|define [^@\n]*@(${NAME})(.*)\{\n([^]*?)^\})`,
  'gm',
);
const CALL = new RegExp(
  String.raw`\b(?:call|invoke) [^@%\n]*([@%])(${NAME})\(.*?(?:\n +to label .*?)?!dbg !(\d+)`,
  'g',
);
const OFFSET = String.raw`getelementptr [a-z ]*\(?(i8|ptr), ptr [@%]${NAME}, i\d+ (\d+)`;
const ADDRESS = new RegExp(String.raw`^ +%(${NAME}) = ${OFFSET}`, 'gm');
const VTABLE_LOAD = new RegExp(
  String.raw`^ +%(${NAME}) = load ptr, ptr (?:%(${NAME})|${OFFSET}).*!invariant\.load`,
  'gm',
);

const unquoted = (name = ''): string => name.replace(/^"|"$/g, '');

function bytesOf(escaped: string): Buffer {
  return Buffer.from(
    escaped.replace(/\\([\dA-F]{2}|\\)/g, (_, hex: string) =>
      hex === '\\' ? hex : String.fromCharCode(parseInt(hex, 16)),
    ),
    'latin1',
  );
}

/** The demangled name of each function, from the comment above it. */
export function functionNames(text: string): Map<string, string> {
  const pattern = new RegExp(
    String.raw`^; (?!Function Attrs)(.*)\n(?:; Function Attrs.*\n)?de(?:fine|clare) [^@\n]*@(${NAME})`,
    'gm',
  );
  return new Map(
    [...text.matchAll(pattern)].map(([, name = '', symbol]) => [
      unquoted(symbol),
      inModernForm(name, unquoted(symbol)),
    ]),
  );
}

class Metadata {
  readonly #nodes: Map<string, string>;

  constructor(text: string) {
    this.#nodes = new Map([...text.matchAll(/^!(\d+) = (.*)/gm)].map(([, id = '', node = '']) => [id, node]));
  }

  /** A text, a number, or the id of another node. */
  field(id: string | undefined, name: string): string | undefined {
    const [, text, other] =
      new RegExp(String.raw`[( ]${name}: (?:"([^"]*)"|!?(\d+))`).exec(this.#nodes.get(id ?? '') ?? '') ?? [];
    return text === undefined ? other : bytesOf(text).toString();
  }

  fileOf(id: string | undefined): string {
    return (this.field(this.field(id, 'file'), 'filename') ?? '').replaceAll('\\', '/');
  }
}

function readCalls(body: string, metadata: Metadata, wordSize: number): IrCall[] {
  const slotOf = (unit: string | undefined, count: string | undefined): number =>
    Number(count) / (unit === 'i8' ? wordSize : 1);
  const addresses = new Map(
    [...body.matchAll(ADDRESS)].map(([, register, unit, count]) => [register, slotOf(unit, count)]),
  );
  const slots = new Map(
    [...body.matchAll(VTABLE_LOAD)].map(([, register, address, unit, count]) => [
      register,
      address ? addresses.get(address) : slotOf(unit, count),
    ]),
  );
  return [...body.matchAll(CALL)].flatMap(([, sigil, name, id]) => {
    const called = sigil === '@' ? { callee: unquoted(name) } : { slot: slots.get(name) };
    if ((!called.callee && !called.slot) || metadata.field(id, 'inlinedAt')) return [];
    const [line, column] = [Number(metadata.field(id, 'line')), Number(metadata.field(id, 'column'))];
    return { ...called, file: metadata.fileOf(metadata.field(id, 'scope')), line, column };
  });
}

/** Gives nothing unless the constant is made of whole words. */
function readWords(definition: string, wordSize: number, isBigEndian: boolean): Word[] {
  const value = /\}> <\{ (.*) \}>/.exec(definition)?.[1] ?? /constant (\[\d+ x i8\] c".*")/.exec(definition)?.[1] ?? '';
  const parts = value.matchAll(new RegExp(String.raw`ptr (?:@(${NAME})|null)|\[(\d+) x i8\] (?:c"([^"]*)"|\w+)`, 'g'));
  const words: Word[] = [];
  for (const [, symbol, length, escaped] of parts) {
    const bytes = escaped === undefined ? Buffer.alloc(Math.min(Number(length ?? 0), 4096)) : bytesOf(escaped);
    if (length === undefined) words.push(symbol ? unquoted(symbol) : 0);
    else if (bytes.length % wordSize !== 0) return [];
    for (let at = 0; at < bytes.length; at += wordSize) {
      const word = [...bytes.subarray(at, at + wordSize)];
      words.push((isBigEndian ? word : word.reverse()).reduce((sum, byte) => sum * 256 + byte, 0));
    }
  }
  return words;
}

export function readIr(text: string): Ir {
  const layout = /^target datalayout = "(.*)"/m.exec(text)?.[1];
  if (!layout) throw new UnreadableOutput('The LLVM IR names no data layout.');
  const wordSize = Number(/-p:(\d+)/.exec(layout)?.[1] ?? 64) / 8;
  const [metadata, names] = [new Metadata(text), functionNames(text)];
  const definitions = new Map<string, string>();

  const functions = new Map<string, IrFunction>();
  for (const [, declared, defined, head = '', body = ''] of text.matchAll(FUNCTION)) {
    const symbol = unquoted(declared ?? defined);
    const id = /!dbg !(\d+)/.exec(head)?.[1];
    const debug = id
      ? { name: metadata.field(id, 'name') ?? '', file: metadata.fileOf(id), line: Number(metadata.field(id, 'line')) }
      : undefined;
    functions.set(symbol, {
      symbol,
      name: names.get(symbol) ?? symbol,
      debug,
      calls: () => readCalls(body, metadata, wordSize),
    });
    definitions.set(symbol, body);
  }

  const constants = new Map<string, IrConstant>();
  for (const [, name, definition = ''] of text.matchAll(new RegExp(`^@(${NAME}) = (.*)`, 'gm'))) {
    const symbol = unquoted(name);
    const debugName = metadata.field(metadata.field(/!dbg !(\d+)$/.exec(definition)?.[1], 'var'), 'name');
    constants.set(symbol, { symbol, debugName, words: () => readWords(definition, wordSize, layout.startsWith('E')) });
    definitions.set(symbol, definition.replace(/ c"[^"]*"/g, ''));
  }
  const referencesOf = (symbol: string): string[] => [
    ...new Set([...(definitions.get(symbol) ?? '').matchAll(SYMBOL)].map(([, name]) => unquoted(name))),
  ];
  return { functions, constants, referencesOf };
}
