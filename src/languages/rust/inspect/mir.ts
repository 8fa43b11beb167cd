// Reads the text of MIR for what LLVM IR lacks: where each call ends, and which trait a trait object has.
import { findOutsideBrackets, IDENTIFIER, type QualifiedName, readName, plainType, objectOf } from './names.ts';
import { UnreadableOutput } from './record.ts';

/** Offsets into the source. */
export interface Span {
  start: number;
  end: number;
}

/** A call as it is written, before any generic parameter has been replaced. */
export interface Site extends QualifiedName {
  /** The whole expression. */
  expression: Span;
  /** What names the function. For an operator, and for a call that the compiler adds, it is the whole expression. */
  callee: Span;
}

/** A coercion to a trait object. `from` is a whole pointer type, and `trait` a path. */
export interface Coercion {
  from: string;
  trait: string;
  /** The type of the value, as `plainType` writes it, and the trait object, as `objectOf` does. */
  type: string;
  object: string;
}

const DYN_TRAIT = new RegExp(String.raw`\bdyn (?:for<[^>]*> )?(${IDENTIFIER}(?:::${IDENTIFIER})*)`, 'u');
const CALL =
  /^ +(?:_\d+|\(.*?\)) = (?!copy |move )(.*\) -> .*); +\/\/ scope \d+ at (.*)\n.*mir::Const.*\n +\/\/ \+ span: (.*)/gm;
const COERCION =
  /^ +.*? = (?:(?:copy|move) (?:(_\d+)|\(.*?: (.*)\))|const .*) as (.*) \(Pointer(?:Coercion)?\(Unsize/gm;

/** The path of the trait in the first `dyn` of `type`. */
export const dynTraitOf = (type: string | undefined): string | undefined => DYN_TRAIT.exec(type ?? '')?.[1];

/** `from` and `to` have the same pointer around the value's type and around `dyn`. */
function pointeeOf(from: string, to: string): string {
  const pointer = plainType(to).replace(/\(?dyn .*/, '');
  const plain = plainType(from);
  return plainType(plain.slice(pointer.length, plain.length - (pointer.split('<').length - 1)));
}

export function readMir(text: string, file: string, source: string): { sites: Site[]; coercions: Coercion[] } {
  if (/^fn /m.test(text) && !/\/\/ .*scope \d+ at /.test(text))
    throw new UnreadableOutput('The MIR has no source positions.');
  const lines = source.split('\n');
  // MIR counts characters.
  const offsetOf = (line: string, column: string): number =>
    lines.slice(0, Number(line) - 1).reduce((sum, it) => sum + it.length + 1, 0) +
    [...(lines[Number(line) - 1] ?? '')].slice(0, Number(column) - 1).join('').length;
  function spanOf(written = ''): Span | undefined {
    const [, name, line = '', column = '', endLine = '', endColumn = ''] =
      /^(.*):(\d+):(\d+): (\d+):(\d+)/.exec(written) ?? [];
    return name?.replaceAll('\\', '/') === file
      ? { start: offsetOf(line, column), end: offsetOf(endLine, endColumn) }
      : undefined;
  }

  const sites = [...text.matchAll(CALL)].flatMap(([, call = '', whole, name]) => {
    const [expression, callee] = [spanOf(whole), spanOf(name)];
    const path = call.slice(
      0,
      findOutsideBrackets(call, (index) => call[index] === '('),
    );
    return expression && callee ? { ...readName(path), expression, callee } : [];
  });
  const closures = new Map(
    [...text.matchAll(/^fn (.*\{closure#\d+\})\(_1: [^{]*(\{closure@[^}]*\})/gm)].map(([, name = '', place]) => [
      place,
      name.replace(/^<.*>::/, ''),
    ]),
  );
  const coercions = text.split(/^(?=\S)/m).flatMap((body) =>
    [...body.matchAll(COERCION)].flatMap(([, local, projected, to = '']) => {
      const declared = local && new RegExp(String.raw`(?:let (?:mut )?|[( ])${local}: (.*)`).exec(body)?.[1];
      const end = declared && findOutsideBrackets(declared, (index) => ',;)'.includes(declared.charAt(index)));
      const trait = dynTraitOf(to);
      const from = (projected ?? declared?.slice(0, Number(end)) ?? '').replace(
        /\{closure@[^}]*\}/g,
        (it) => closures.get(it) ?? it,
      );
      return trait ? { from, trait, type: pointeeOf(from, to), object: objectOf(to) ?? '' } : [];
    }),
  );
  return { sites, coercions };
}
