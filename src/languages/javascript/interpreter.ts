// The browser's runtime, on the build's side: trying code in it, and adding it to the site.
import { gzipSync } from 'node:zlib';
import { urlOf } from '../../book/urls.ts';
import type { Assets } from '../../render/assets.ts';
import { moduleUrl } from '../../shared/module-url.ts';
import type { Runtime } from '../../shared/settings.ts';
import { bundleScript } from '../bundle-script.ts';
import { interpreterJob, type InterpreterSetup, interpreterToolchain } from '../interpreter-toolchain.ts';
import type { Interpreter } from '../language.ts';
import type { ScriptRequest } from '../script/shared/events.ts';
import type { ScriptSession } from '../script/shared/session.ts';
import { threadSession } from '../script/workers.ts';
import type { JavaScriptRequest } from './shared/sources.ts';

/** Raise this when a request could get another result. The build then tries each in the browser's runtime again. */
const HARNESS_VERSION = 2;

const runnerScript = (): Promise<string> => bundleScript(moduleUrl('browser/worker', import.meta.url));

export async function openRunner(): Promise<ScriptSession<JavaScriptRequest>> {
  return threadSession(moduleUrl('worker-thread', import.meta.url), await runnerScript());
}

const packed = new Map<string, Uint8Array>();

/**
 * Adds scripts to the site as ordinary assets. They are gzipped, and named so that no host unpacks them, which would
 * change the hash that saving offline checks.
 */
async function emitScripts(
  scripts: Record<string, () => Promise<string>>,
  assets: Assets,
  base: string,
): Promise<Pick<Runtime, 'files' | 'bytes'>> {
  const runtime = { files: {} as Runtime['files'], bytes: 0 };
  for (const [name, make] of Object.entries(scripts)) {
    const content = packed.get(name) ?? gzipSync(await make());
    packed.set(name, content);
    runtime.files[name] = urlOf(base, assets.add(`${name}.bin`, content));
    runtime.bytes += content.length;
  }
  return runtime;
}

interface Own extends Pick<InterpreterSetup<ScriptRequest>, 'id' | 'compiler' | 'errorCodes' | 'open'> {
  version: string;
  /** What it needs beside the JavaScript runner, by name. */
  scripts?: Record<string, () => Promise<string>>;
}

export function browserInterpreter({ version, scripts, ...setup }: Own): Interpreter<ScriptRequest> {
  const toolchain = interpreterToolchain({
    ...setup,
    inputs: `harness ${HARNESS_VERSION}`,
    failure: { name: 'JavaScript runner', hint: 'Install Proofbook again.' },
  });
  return {
    jobFor: ({ code, prelude, tests, stdin, files }) =>
      interpreterJob(toolchain, { code, prelude: prelude || undefined, tests, stdin, files }),
    emitFiles: async (assets, base) => ({
      ...(await emitScripts({ 'javascript-runner': runnerScript, ...scripts }, assets, base)),
      version,
      isPartOfBook: true,
    }),
    fallbackHint: 'Learners can check this exercise only with Node, on their own computers.',
  };
}

export const javascriptInterpreter = browserInterpreter({
  ...{ id: 'javascript-browser', compiler: 'JavaScript in a worker', version: String(HARNESS_VERSION) },
  open: openRunner,
});
