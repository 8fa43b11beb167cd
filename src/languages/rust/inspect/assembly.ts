// Cuts functions out of rustc's assembly, and leaves out what only the assembler needs.
import { functionNames } from './llvm-ir.ts';
import { readName, shortener } from './names.ts';
import { UnreadableOutput, type Views } from './record.ts';

/** `asked` is a function's name, or `Type::method`. */
function isAsked(asked: string, name: string): boolean {
  const { type = '', trait = '', method } = readName(name);
  const bare = (path: string): string => path.replace(/(::)?<.*/, '');
  const paths = type ? [type, trait].map((owner) => `${bare(owner)}::${method}`) : [bare(name)];
  return paths.some((path) => `::${path}`.endsWith(`::${asked}`));
}

/** The instructions and labels from `symbol` to the end of its function. Apple's symbols have one more `_`. */
function linesOf(symbol: string, assembly: string[]): string[] | undefined {
  const start = assembly.findIndex(
    (line) => [symbol, `_${symbol}`].includes(line.replace(/:$|"/g, '')) && line.endsWith(':'),
  );
  const end = assembly.findIndex(
    (line, index) => index > start && /^\.?Lfunc_end|^\s+\.(cfi_endproc|seh_endproc|def|section\s+\.text)\b/.test(line),
  );
  return start < 0
    ? undefined
    : assembly.slice(start + 1, end < 0 ? undefined : end).filter((line) => /^\s+[a-z]|^\S+:$/.test(line));
}

function tidy(lines: string[], names: Map<string, string>, shorten: (name: string) => string): string {
  const numbers = new Map<string, string>();
  const renamed = (label: string, stem: string): string => {
    numbers.set(
      label,
      numbers.get(label) ??
        `.L${stem}${[...numbers.values()].filter((it) => it.replace(/\d+$/, '') === `.L${stem}`).length + 1}`,
    );
    return numbers.get(label) ?? label;
  };
  const instructions = lines.filter((line) => !line.endsWith(':')).join('\n');
  const isUsed = (label: string): boolean => instructions.split(/[^\w.$]+/).includes(label);
  const tidied = lines.flatMap((line) => {
    if (line.endsWith(':') && !isUsed(line.slice(0, -1))) return [];
    const [, operation, operands = ''] = /^\s+(\S+)\s*(.*)/.exec(line) ?? [];
    return (operation ? `    ${operation.padEnd(7)} ${operands}`.trimEnd() : line).replace(/[\w.$]+/g, (word) => {
      const name = names.get(word) ?? names.get(word.slice(1));
      if (name) return shorten(name);
      if (/^\.?LBB/.test(word)) return renamed(word, '');
      return /^(\.L|l_|L)(CPI|JTI|anon|alloc|vtable|switch|__unnamed|str)/.test(word) ? renamed(word, 'data') : word;
    });
  });
  return tidied.join('\n').replace(/@(GOTPCREL|PLT)\b/g, '');
}

/** `ir` is from the same compilation, and has the demangled names. `crate` is the listing's. */
export function findAssembly(asked: string[], assembly: string, ir: string, crate: string): Views['assembly'] {
  const names = functionNames(ir);
  const defined = [...ir.matchAll(/^define [^@\n]*@"?([\w.$]+)/gm)].map(([, symbol = '']) => symbol);
  const lines = assembly.replaceAll('\r', '').split('\n');
  const isOwn = (symbol: string): boolean => names.get(symbol)?.includes(`${crate}::`) ?? true;
  const found = asked.flatMap((name) =>
    defined.filter((it) => isOwn(it) && isAsked(name, names.get(it) ?? it)).map((symbol) => ({ name, symbol })),
  );
  return found.map(({ name, symbol }) => {
    const code = linesOf(symbol, lines);
    if (!code) throw new UnreadableOutput(`The assembly has no label for \`${name}\`.`);
    const mentioned = [symbol, ...code.join(' ').split(/[^\w.$]+/)].flatMap(
      (word) => names.get(word) ?? names.get(word.slice(1)) ?? [],
    );
    const shorten = shortener(mentioned);
    return { asked: name, label: shorten(names.get(symbol) ?? symbol), code: tidy(code, names, shorten) };
  });
}
