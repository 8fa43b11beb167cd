import type { BookConfig } from '../../book/config.ts';
import type { Problem } from '../../book/problem.ts';
import type { Job, Toolchain } from '../../prove/job.ts';
import { runHarness } from '../script/harness-process.ts';
import type { ScriptJobOptions } from '../script/options.ts';
import { type Recipe, scriptToolchain, ENDING_MARKER } from '../script/toolchain.ts';
import { harnessFiles } from './harness-files.ts';
import { findPython, FONT_NOTICE, type Installation, tidyPaths } from './installation.ts';
import { checkPins, readPackages, inputModules, importedModules } from './packages.ts';
import { HARNESS_PACKAGE } from './shared/pyodide.ts';
import { harnessStrings } from './shared/strings.ts';
import { TRACEBACK } from './tracebacks.ts';
import { withPackages } from './used-packages.ts';

/** Prints a syntax error as a run would, which `py_compile` does not for bad indentation. */
const CHECK_SYNTAX = `import sys, traceback
try: compile(open('main.py', 'rb').read(), 'main.py', 'exec')
except (SyntaxError, ValueError) as error: sys.exit(''.join(traceback.format_exception_only(type(error), error)))`;

const EXIT_TEST = `import os, runpy
try: runpy.run_path('main.py', run_name='__main__')
except SystemExit as exit: os.write(1, b'${ENDING_MARKER}%d' % (exit.code if isinstance(exit.code, int) else exit.code is not None))
except BaseException: os.write(1, b'${ENDING_MARKER}throws')`;

/** Its arguments are the harness's folder and the task. It exits at once, since a test may leave a thread running. */
const START_HARNESS = `import sys
sys.path[0] = sys.argv[1]
from os import _exit
import json
from ${HARNESS_PACKAGE}.start import main
with open(sys.argv[1] + '/strings.json', encoding='utf-8') as file: strings = json.load(file)
main(sys.argv[2], strings)
_exit(0)`;

const tidy = (stderr: string): string => tidyPaths(stderr).replace(FONT_NOTICE, '');

/** All the code that a job runs. The harness has its own `pytest`, so an installed one does not count. */
function codeOf({ source, options, files }: Job): string {
  const { request } = options as ScriptJobOptions;
  if (!request) return source + inputModules(files);
  return [request.prelude, request.code, request.tests?.replace(/\bpytest\b/g, 'unittest')].join('\n');
}

function recipeOf(
  { program, compiler, env, packagesOf }: Installation,
  root: string | undefined,
  { strings }: BookConfig,
): Recipe {
  let harness: string | undefined;
  return {
    ...{ compiler, env, root, file: 'main.py' },
    compile: [[program, '-I', '-S', '-X', 'utf8', '-c', CHECK_SYNTAX]],
    run: [program, 'main.py'],
    repeatEnv: (round) => ({ PYTHONHASHSEED: String(round) }),
    uncaught: TRACEBACK,
    // A library may exit for the program, as unittest does.
    exitTest: { when: /exit|quit|import/i, run: [program, '-c', EXIT_TEST] },
    tidy,
    packagesOf: (job) => packagesOf(codeOf(job)),
    runRequest(request, _job, sandbox) {
      const text = JSON.stringify(harnessStrings((key) => strings[key]));
      harness ??= sandbox.folder({ ...harnessFiles(), 'strings.json': text });
      return runHarness(request, { compiler, env, tidy, command: [program, '-c', START_HARNESS, harness] }, sandbox);
    },
  };
}

export function pythonToolchain(root: string, config: BookConfig, problems: Problem[]): Toolchain<ScriptJobOptions> {
  const packages = readPackages(root);
  problems.push(...checkPins(root, packages));
  const toolchain = scriptToolchain('python', async (jobs, sandbox) => {
    const sources = jobs.map(codeOf);
    return recipeOf(await findPython(root, packages, sources, sandbox), packages.python && root, config);
  });
  return withPackages(toolchain, root, packages, (job) => importedModules(codeOf(job)));
}
