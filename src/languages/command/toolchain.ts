import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, extname, isAbsolute, posix, resolve } from 'node:path';
import { parse, type ParseEntry } from 'shell-quote';
import which from 'which';
import { textToHash } from '../../prove/file-hashes.ts';
import { digest, type Toolchain } from '../../prove/job.ts';
import { missingTool } from '../../prove/result.ts';
import type { ScriptJobOptions } from '../script/options.ts';
import { scriptToolchain, type Step } from '../script/toolchain.ts';

function entriesOf(command: string): ParseEntry[] {
  try {
    return parse(command, (name) => `$${name}`);
  } catch {
    return [];
  }
}

/** The steps of a command, or nothing if it needs a shell. */
export function stepsOf(command: string): Step[] | undefined {
  const steps: string[][] = [[]];
  for (const entry of entriesOf(command)) {
    if (typeof entry === 'string') steps.at(-1)?.push(entry);
    else if ('op' in entry && entry.op === '&&') steps.push([]);
    else return undefined;
  }
  if (!steps.every((step): step is Step => step.length > 0)) return undefined;
  if (!command.includes('{file}')) steps[0]?.push('{file}');
  return steps;
}

/** Returns `undefined` if the command cannot be parsed, or needs a shell. */
export function commandToolchain(
  root: string,
  name: string,
  language: { command: string; extension?: string },
): Toolchain<ScriptJobOptions> | undefined {
  const steps = stepsOf(language.command);
  if (!steps) return undefined;
  const file = `main.${(language.extension ?? name).replace(/[^\w+-]/g, '')}`;
  // An argument such as `./tools/run.py` is a file of the book if it exists. Otherwise an earlier step must create it.
  const isBookFile = (word: string): boolean =>
    word.includes('/') &&
    !isAbsolute(word) &&
    existsSync(resolve(root, word)) &&
    statSync(resolve(root, word)).isFile();
  const bookFiles = steps.flat().filter(isBookFile);
  const textOf = (file: string): string => textToHash(resolve(root, file));
  const oldInputs = digest(JSON.stringify([steps, file, bookFiles.map(textOf)]));
  const neighbours = bookFiles.flatMap((word) => neighboursOf(root, word));
  const inputs = digest(JSON.stringify([oldInputs, neighbours.map((it) => [it, textOf(it)])]));

  const locate = (step: Step, index: number): Step => {
    const [program = '', ...args] = step.map((word) =>
      bookFiles.includes(word) ? resolve(root, word) : word.replaceAll('{file}', file),
    );
    const found = index > 0 && program.startsWith('./') ? program : which.sync(program, { nothrow: true });
    if (found === null) throw missingTool(step[0], `Install it, or mend \`languages.${name}.command\` in book.yaml.`);
    return [found, ...args];
  };
  const toolchain = scriptToolchain(name, () => {
    const compile = steps.map(locate);
    const run = compile.pop() ?? [file];
    const compiler = basename(steps[0]?.[0] ?? name);
    const env = { PYTHONUNBUFFERED: '1', PYTHONDONTWRITEBYTECODE: '1' };
    return {
      compiler,
      file,
      compile,
      run,
      env,
      root: bookFiles[0] && root,
      needsTools: true,
      needsTerminal: true,
      usesBuild: true,
    };
  });
  return { ...toolchain, inputs, oldInputs: () => oldInputs, oldKeyLacks: () => bookFiles.length > 0 };
}

/** The files of the same kind beside a script, which it most likely imports. Any other must be named in `files`. */
function neighboursOf(root: string, script: string): string[] {
  const [folder, extension] = [posix.dirname(posix.normalize(script)), extname(script)];
  if (folder === '.' || extension === '') return [];
  return readdirSync(resolve(root, folder), { withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(extension) && !entry.name.startsWith('.'))
    .map(({ name }) => `${folder}/${name}`)
    .sort();
}
