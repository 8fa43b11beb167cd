// An earlier listing's timers and promises may print after the marker. What they also print without the later listing is hidden.
import type { Job } from '../../prove/job.ts';
import { asToolchainError, type Result, ToolchainError } from '../../prove/result.ts';
import { OUTPUT_MARKER, type ScriptJobOptions } from '../script/options.ts';

type ScriptJob = Job<ScriptJobOptions>;

const LATE_WRITE = 'proofbook:late-write:';

/** One line, which uses no name that the earlier listing could have declared. `filter` gives the data to write. */
const statement = (text: string, setup: string, filter: string): string =>
  `;(({ process, Error, Buffer }) => {
    ${setup}
    for (const stream of [process.stdout, process.stderr]) {
      const { write } = stream;
      stream.constructor.prototype.write.call(stream, '${text}');
      stream.write = (data, ...rest) => {
        const id = stream.fd + Buffer.from(data).toString('base64');
        return write.call(stream, ${filter}, ...rest);
      };
    }
  })(globalThis);`.replace(/\n */g, ' ');

/** Hides each of `lateWrites` once, unless the later listing has started the work or is on the stack. */
export function markerStatement(text: string, lateWrites: string[] = []): string {
  const setup = String.raw`const late = ${JSON.stringify(lateWrites)};
    const isOwn = new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
    const enter = () => isOwn.enterWith(true);
    enter();
    process.prependListener('beforeExit', enter).prependListener('exit', enter);
    const linesOnStack = () => {
      const limit = Error.stackTraceLimit;
      Error.stackTraceLimit = 1000;
      const stack = '' + new Error().stack;
      Error.stackTraceLimit = limit;
      return [...stack.matchAll(/^ +at (?!async ).*[\\/]reader[\\/]main\.[jt]s:(\d+)/gm)].map((it) => +it[1]);
    };
    const [here] = linesOnStack();
    const isRepeat = (id) => !isOwn.getStore() && late.includes(id) && !linesOnStack().some((it) => it > here);`;
  return statement(text, setup, "isRepeat(id) ? (late.splice(late.indexOf(id), 1), '') : data");
}

/** Proves `job`, after running the listing that it continues alone. */
export async function proveContinued(job: ScriptJob, prove: (job: ScriptJob) => Promise<Result>): Promise<Result> {
  const { marker, earlier } = job.options;
  if (!marker || !earlier || job.action !== 'run') return prove(job);
  const recording = {
    line: earlier.source.split('\n').length - 1,
    statement: statement(OUTPUT_MARKER, '', `'${LATE_WRITE}' + id + ';'`),
  };
  const options = { ...job.options, marker: recording };
  const alone = await prove({ ...job, ...earlier, repeats: 0, image: undefined, options }).catch(asToolchainError);
  const printed = alone instanceof ToolchainError ? '' : alone.stdout + alone.stderr;
  const lateWrites = [...printed.matchAll(new RegExp(`${LATE_WRITE}(.*?);`, 'g'))].map(([, id = '']) => id);
  const hiding = { ...marker, statement: markerStatement(OUTPUT_MARKER, lateWrites) };
  return prove({ ...job, options: { ...job.options, marker: hiding } });
}
