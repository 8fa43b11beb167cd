// Asks rustc for what a listing's views show. None of these compilations gives a verdict.
import { findAssembly } from './assembly.ts';
import { Source } from './definitions.ts';
import { findCalls } from './dispatch.ts';
import { findExpansions } from './expansion.ts';
import { readIr } from './llvm-ir.ts';
import { readMir } from './mir.ts';
import { readName, shortener, withCallSugar } from './names.ts';
import { isClosure, isGeneric, Program } from './program.ts';
import { UnreadableOutput, type Views } from './record.ts';
import { describeTable, findTables } from './vtables.ts';

export interface Subject {
  source: string;
  /** The name that it is compiled under. */
  file: string;
  crate: string;
  /** The names of the files beside it. */
  inputs: string[];
  /** The target triple. */
  target: string;
  /** The names of the views, such as `dispatch` and `assembly:main`. */
  show: string[];
  /** Compiles it with unstable options allowed, and gives the text of `outputs` if rustc wrote them all. */
  emit(flags: string[], outputs: string[], options?: EmitOptions): Promise<string[] | undefined>;
}

export interface EmitOptions {
  /** In place of the listing's own. */
  source?: string;
  /** It needs no `main`, so the optimiser cannot tell how its functions are called. */
  asLibrary?: boolean;
  /** Errors with this code leave the outputs usable. */
  tolerated?: string;
}

const SYMBOLS = ['-Csymbol-mangling-version=v0', '-Ccodegen-units=1', '-Zshare-generics=no'];
const UNOPTIMISED = ['--emit=llvm-ir=out.ll,mir=out.mir', '-Cdebuginfo=2', '-Cno-prepopulate-passes', '-Copt-level=0'];
const MIR_WITH_PLACES = ['-Zmir-include-spans=yes', '-Ztrim-diagnostic-paths=no'];

/** Functions that nothing calls are kept too, unless one of them has an error that shows only when it is compiled. */
async function emitWithDeadCode(
  subject: Subject,
  flags: string[],
  outputs: string[],
  options?: EmitOptions,
): Promise<string[]> {
  const texts =
    (await subject.emit([...flags, '-Clink-dead-code'], outputs, options)) ??
    (await subject.emit(flags, outputs, options));
  if (!texts) throw new UnreadableOutput(`rustc refused these options: ${flags.join(' ')}`);
  return texts;
}

function findCopies({ written, used }: Program): Views['copies'] {
  const copies = written.filter((it) => used.has(it.symbol) && isGeneric(it) && !isClosure(it));
  const byFunction = Map.groupBy(copies, ({ debug, name }) => `${debug?.line} ${readName(name).method}`);
  return [...byFunction.values()]
    .map((all) => ({
      line: all[0]?.debug?.line ?? 0,
      function: readName(all[0]?.name ?? '').method,
      names: all.map(({ name }) => name).sort(),
    }))
    .sort((a, b) => a.line - b.line);
}

const NAME_FIELDS = ['name', 'names', 'within', 'type', 'trait', 'supertrait'];

function withShortNames<Value>(value: Value): Value {
  const edit = (change: (name: string) => string): Value =>
    JSON.parse(JSON.stringify(value), (key, field: string | string[]) => {
      if (!NAME_FIELDS.includes(key)) return field;
      return Array.isArray(field) ? field.map(change) : change(field);
    }) as Value;
  const names: string[] = [];
  edit((name) => String(names.push(name)));
  const shorten = shortener(names);
  return edit((name) => shorten(withCallSugar(name)));
}

async function inspectCalls(subject: Subject, source: Source): Promise<Partial<Views>> {
  const { show, file } = subject;
  if (!['dispatch', 'vtables', 'copies'].some((view) => show.includes(view))) return {};
  const [ir = '', mir = ''] = await emitWithDeadCode(
    subject,
    [...UNOPTIMISED, ...SYMBOLS, ...MIR_WITH_PLACES],
    ['out.ll', 'out.mir'],
  );
  const program = new Program(readIr(ir), source, subject);
  if (program.ir.functions.has('main') && program.written.length === 0 && /\bfn main\b/.test(source.text)) {
    throw new UnreadableOutput("The LLVM IR has none of the listing's functions.");
  }
  const { sites, coercions } = readMir(mir, file, source.text);
  const tables = show.includes('dispatch') || show.includes('vtables') ? findTables(program, coercions) : [];
  const usedTables = tables.filter(({ symbol }) => program.used.has(symbol));
  return withShortNames({
    dispatch: show.includes('dispatch') ? findCalls({ program, sites, coercions, tables }) : undefined,
    vtables: show.includes('vtables') ? usedTables.map((table) => describeTable(table, program)) : undefined,
    copies: show.includes('copies') ? findCopies(program) : undefined,
    bodies: program.bodies,
  });
}

async function inspectAssembly(subject: Subject): Promise<Views['assembly']> {
  const asked = subject.show.flatMap((view) => /^assembly:(.*)/.exec(view)?.[1] ?? []);
  if (asked.length === 0) return undefined;
  // Otherwise one of two equal functions would be only another name for the other.
  const flags = [
    '--emit=asm=out.s,llvm-ir=out.ll',
    '-Copt-level=3',
    '-Cdebuginfo=0',
    '-Zmerge-functions=disabled',
    ...SYMBOLS,
  ];
  if (/^(x86_64|i\d86)-/.test(subject.target)) flags.push('-Cllvm-args=-x86-asm-syntax=intel');
  const [assembly = '', ir = ''] = await emitWithDeadCode(subject, flags, ['out.s', 'out.ll'], { asLibrary: true });
  return findAssembly(asked, assembly, ir, subject.crate);
}

/** Throws `UnreadableOutput` rather than guess. */
export async function inspect(subject: Subject): Promise<Views> {
  const source = new Source(subject.source);
  // A named argument of a macro that is left as it is looks like an unknown variable.
  const expand = async (marked: string, withHygiene = false): Promise<string | undefined> =>
    (
      await subject.emit([`-Zunpretty=expanded${withHygiene ? ',hygiene' : ''}`, '-o', 'out.rs'], ['out.rs'], {
        source: marked,
        tolerated: 'E0425',
      })
    )?.[0];
  const [calls, expansion, assembly] = await Promise.all([
    inspectCalls(subject, source),
    subject.show.includes('expansion') ? findExpansions(source, expand) : undefined,
    inspectAssembly(subject),
  ]);
  return { target: subject.target, bodies: [], ...calls, expansion, assembly };
}
