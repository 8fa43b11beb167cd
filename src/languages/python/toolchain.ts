import type { BookConfig } from '../../book/config.ts';
import type { Problem } from '../../book/problem.ts';
import type { Toolchain } from '../../prove/job.ts';
import type { ScriptJobOptions } from '../script/options.ts';
import { type Recipe, scriptToolchain } from '../script/toolchain.ts';
import { findPython, FONT_NOTICE, type Installation, tidyPaths } from './installation.ts';
import { type BookPackages, checkPins, packageKey, readPackages } from './packages.ts';
import { TRACEBACK } from './tracebacks.ts';

/** Prints a syntax error as a run would, which `py_compile` does not for bad indentation. */
const CHECK_SYNTAX = `import sys, traceback
try: compile(open('main.py', 'rb').read(), 'main.py', 'exec')
except (SyntaxError, ValueError) as error: sys.exit(''.join(traceback.format_exception_only(type(error), error)))`;

const EXIT_TEST = `import runpy
try: runpy.run_path('main.py', run_name='__main__')
except SystemExit as exit: print('', exit.code if type(exit.code) is int else 1, end='')`;

function recipeOf({ program, compiler, env, packagesOf }: Installation, root: string | undefined): Recipe {
  return {
    ...{ compiler, env, root, file: 'main.py' },
    compile: [[program, '-I', '-S', '-X', 'utf8', '-c', CHECK_SYNTAX]],
    run: [program, 'main.py'],
    repeatEnv: (round) => ({ PYTHONHASHSEED: String(round) }),
    uncaught: TRACEBACK,
    exitTest: { when: /exit|quit/i, run: [program, '-c', EXIT_TEST] },
    tidy: (stderr) => tidyPaths(stderr).replace(FONT_NOTICE, ''),
    packagesOf: ({ source }) => packagesOf(source),
  };
}

/** What makes the book's packages part of a toolchain's keys. */
export function packageInputs({
  fingerprint,
  installed,
}: BookPackages): Pick<Toolchain, 'inputs' | 'oldKeyLacks' | 'isOutdated'> {
  return {
    inputs: fingerprint,
    oldKeyLacks: (source) => fingerprint !== undefined && /\bimport\b/.test(source),
    isOutdated: ({ packages = [] }) =>
      packages.some((entry) => {
        const [name = '', version] = entry.split(' ');
        return (installed.get(packageKey(name)) ?? version) !== version;
      }),
  };
}

export function pythonToolchain(root: string, _config: BookConfig, problems: Problem[]): Toolchain<ScriptJobOptions> {
  const packages = readPackages(root);
  problems.push(...checkPins(root, packages));
  const toolchain = scriptToolchain('python', async (jobs, sandbox) => {
    const sources = jobs.map(({ source }) => source);
    return recipeOf(await findPython(root, packages, sources, sandbox), packages.python && root);
  });
  return { ...toolchain, ...packageInputs(packages) };
}
