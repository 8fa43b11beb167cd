// Runs one request: the given code with the learner's, and then the tests in their scope. A host is used only once.
import type { RunEvent } from '../../../script/shared/events.ts';
import { type JavaScriptRequest, type PartName, type Sources, sourcesOf } from '../sources.ts';
import { explainers } from './explain.ts';
import type { Host } from './host.ts';
import { type Parsed, parseSources } from './parse.ts';
import { rewrite } from './rewrite.ts';
import { Suite } from './suite.ts';
import { Traces } from './traces.ts';

const globalEval = eval;
/** How long a timer may outlive the tests. Until then, an error in it still fails the run. */
const LINGER_MILLISECONDS = 1000;

type Evaluate = (script: string) => unknown;
type RunPart = (evaluate: Evaluate) => Promise<[usedEval: unknown, inScope: Evaluate]>;
type End = Omit<Extract<RunEvent, { type: 'end' }>, 'type'>;

export function namespaceOf(module: unknown): object {
  return { ...(module as object), default: module };
}

export async function runRequest(request: JavaScriptRequest, host: Host): Promise<void> {
  const sources = request.sources ?? sourcesOf(request, 'js');
  const traces = new Traces(sources, host.inspect);
  const parsed = parseSources(sources);
  if (!('main' in parsed))
    return host.send({ type: 'end', outcome: 'rejected', diagnostics: traces.describeMistake(parsed) });

  const newSuite = (): Suite => new Suite(host, (thrown) => traces.describe(thrown));
  const suite = newSuite();
  let [isFinished, hasEnded] = [false, false];
  const print = (text: string, isStderr: boolean): void => host.send({ type: 'output', text, isStderr });
  const end = (how: End): void => {
    if (!hasEnded) host.send({ type: 'end', ...how });
    hasEnded = true;
  };
  const crash = (thrown: unknown): void => {
    print(`${traces.describe(thrown)}\n`, true);
    end({ outcome: 'panicked' });
    host.exit();
  };
  host.watch({
    print: (text, isStderr) => void (host.isInGivenCode() || print(traces.tidy(text), isStderr)),
    uncaught: (thrown) => void (suite.failRunning(thrown) || crash(thrown)),
    exit: (status) => end({ outcome: status === 0 && (isFinished || !sources.tests) ? 'ran' : 'failed' }),
    isInOwnCode: () => traces.isInOwnCode(),
  });

  // An answer shares `assert` with the tests, so it must not change it. Tests that it declares itself are never run.
  if (sources.tests) for (const name of ['node:assert', 'node:assert/strict']) Object.freeze(host.require(name));
  const unused = sources.tests && new Suite({ ...host, send: () => undefined }, String);
  const runMain = preparePart('main', { sources, parsed, host, traces }, unused);
  const runTests = preparePart('tests', { sources, parsed, host, traces }, suite);

  // Taken before any test can mock it.
  const startTimer = setTimeout;
  async function run(): Promise<void> {
    try {
      const [usedEval, inScope] = (await runMain?.(globalEval)) ?? [];
      if (runTests && inScope) {
        if (usedEval !== globalEval) throw new TypeError('The tests cannot run, because eval has been replaced.');
        suite.open();
        await runTests(inScope);
        await suite.finish();
        startTimer(() => host.exit(), LINGER_MILLISECONDS).unref();
      }
      isFinished = true;
    } catch (thrown) {
      crash(thrown);
    }
  }
  host.start(() => void run(), sources.givenLines > 0);
  await host.idle(() => isFinished);
  if (!isFinished && !sources.tests) print('Warning: Detected unsettled top-level await\n', true);
  if (!isFinished) end({ outcome: 'failed' });
  host.exit();
}

function preparePart(
  part: PartName,
  { sources, parsed, host, traces }: { sources: Sources; parsed: Parsed; host: Host; traces: Traces },
  suite: Suite | undefined,
): RunPart | undefined {
  const [source, tree] = [sources[part], parsed[part]];
  if (!source || !tree) return undefined;
  const standIn = (specifier: string): object | undefined => (specifier === 'node:test' ? suite?.module : undefined);
  const helpers = {
    ...explainers(host.inspect),
    meta: host.meta,
    startOwnCode: () => host.startOwnCode(),
    async import(specifier: string, options?: ImportCallOptions, names: string[] = []): Promise<object> {
      const module = standIn(specifier) ? namespaceOf(standIn(specifier)) : await host.import(specifier, options);
      const missing = names.find((name) => !(name in module));
      if (missing === undefined) return module;
      throw new SyntaxError(`The requested module '${specifier}' does not provide an export named '${missing}'`);
    },
  };
  const module = { exports: {} };
  const require = Object.assign((specifier: string) => standIn(specifier) ?? host.require(specifier), {
    main: sources.tests ? undefined : module,
  });
  const { dirname: __dirname, filename: __filename } = host.meta;
  // An exercise may mix the two kinds of module, since its author cannot know which one a learner will write.
  const commonJs =
    !parsed.isModule || sources.tests ? { require, module, exports: module.exports, __dirname, __filename } : {};
  const { script, mappings } = rewrite(part, source.text, tree, parsed.isModule, Object.keys(commonJs));
  traces.mappings[part] = mappings;
  const values = [helpers, ...Object.values(commonJs)];
  return (evaluate) => {
    const make = evaluate(script) as (...values: unknown[]) => () => ReturnType<RunPart>;
    return make(...values).call(parsed.isModule ? undefined : module.exports);
  };
}
