// Measures the figures in "Knowing when to stop", from that chapter's own listings: node bench/generic-cost.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';

const CHAPTER = join(import.meta.dirname, '..', 'chapters', '11-over-genericizing.mdx');
const MANY = 20;
const TIMED_RUNS = 5;
const RUSTC_ARGS = ['main.rs', '--edition=2024', '-Ccodegen-units=1'];

const chapter = readFileSync(CHAPTER, 'utf8').replaceAll('\r\n', '\n');
const folder = mkdtempSync(join(tmpdir(), 'proofbook-bench-'));

const run = (program: string, args: string[]): string =>
  execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

/** What a listing shows above its `fn main`. */
function itemsOf(id: string): string {
  const items = new RegExp(`^\`\`\`rust id="${id}".*\\n([^\`]*?)^fn main`, 'm').exec(chapter)?.[1];
  if (!items) throw new Error(`${CHAPTER} has no listing "${id}" with items above its main.`);
  return items;
}

/** An edit that matches nothing would measure the same program under two names. */
function edited(code: string, from: RegExp, to: string): string {
  if (!from.test(code)) throw new Error(`The listing to measure no longer matches ${String(from)}.`);
  return code.replace(from, to);
}

/** Calls `export` with `types` kinds of archive. `black_box` keeps the optimiser from working out the answer. */
function programOf(exportFunction: string, types: number): string {
  const names = Array.from({ length: types }, (_, index) => `Archive${index}`);
  const impls = names.map(
    (name) => `struct ${name};
impl Archive for ${name} {
    fn save(&self, name: &str, body: &str) -> Result<(), String> {
        println!("${name} {name} {body:?}");
        Ok(())
    }
}`,
  );
  const calls = names.map((name) => `export(std::hint::black_box(MARCH), &${name})?;`);
  const main = ['fn main() -> Result<(), String> {', ...calls, 'Ok(())', '}'];
  return [itemsOf('concrete'), itemsOf('archive'), exportFunction, ...impls, ...main].join('\n');
}

/** Lines inside function bodies, before LLVM has changed any: the work that rustc hands over. */
function linesOfIr(): number {
  run('rustc', [...RUSTC_ARGS, '-Cno-prepopulate-passes', '--emit=llvm-ir=main.ll']);
  const bodies = readFileSync(join(folder, 'main.ll'), 'utf8').match(/^define [^]*?^\}/gm) ?? [];
  return bodies.flatMap((body) => body.split('\n')).filter((line) => /^ +[^ ;]/.test(line)).length;
}

const OPTIMISED = [...RUSTC_ARGS, '-Copt-level=3', '--emit=obj=main.o'];

function objectBytes(): number {
  run('rustc', OPTIMISED);
  return statSync(join(folder, 'main.o')).size;
}

/** User plus system time. Node cannot read a child's, but the last line of a POSIX shell's `times` has it. */
function cpuSeconds(): number {
  const report = run('sh', ['-c', 'rustc "$@" && times', 'sh', ...OPTIMISED]);
  const spans = [...report.matchAll(/(\d+)m([\d.,]+)s/g)].slice(-2);
  if (spans.length !== 2) throw new Error(`The shell's times printed: ${report}`);
  return spans.reduce((sum, span) => sum + Number(span[1]) * 60 + Number(span[2]?.replace(',', '.')), 0);
}

function medianCpuSeconds(): number | string {
  if (process.platform === 'win32') return 'not measured';
  const sorted = Array.from({ length: TIMED_RUNS }, cpuSeconds).sort((a, b) => a - b);
  return Number(sorted[Math.floor(TIMED_RUNS / 2)]?.toFixed(2));
}

function measure(version: string, exportFunction: string, types: number): Record<string, number | string> {
  writeFileSync(join(folder, 'main.rs'), programOf(exportFunction, types));
  return { version, types, 'IR lines': linesOfIr(), 'object bytes': objectBytes(), 'CPU seconds': medianCpuSeconds() };
}

try {
  const generic = itemsOf('measured');
  const unsorted = edited(generic, /^.*sort_by_key.*\n/m, '');
  const load = loadavg()[0]?.toFixed(1);
  console.log(`${run('rustc', ['-V']).trim()}, ${process.arch} ${process.platform}, ${cpus()[0]?.model}, load ${load}`);
  console.table([
    measure('generic', generic, 1),
    measure('generic', generic, MANY),
    measure('inner function', itemsOf('inner-function'), MANY),
    measure('dyn', edited(generic, /&impl Archive/, '&dyn Archive'), MANY),
    measure('generic, no sort', unsorted, 1),
    measure('generic, no sort', unsorted, MANY),
  ]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
