import { queryTool } from '../../prove/query-tool.ts';
import { SHOWN_HOME } from '../../prove/sandbox/paths.ts';
import { ALL_CLAIMS, scriptLanguage } from '../script-language.ts';
import { scriptToolchain, type Recipe } from '../script-toolchain.ts';
import { pythonSurroundings } from './surroundings.ts';

const ABOUT =
  'import platform, sys; assert sys.version_info[0] >= 3; print(sys.executable); print(platform.python_version())';

const TRACEBACK = /^(?:Traceback| *\+ Exception Group Traceback) \(most recent call last\):$/m;

/** A traceback or a warning names the listing's files as the page does. */
const OWN_FRAME = new RegExp(`(?<=File ")${SHOWN_HOME}[\\\\/]|^${SHOWN_HOME}[\\\\/](?=.*\\.py:\\d+: )`, 'gm');

const EXIT_TEST = `import runpy
try: runpy.run_path('main.py', run_name='__main__')
except SystemExit as exit: print('', exit.code if type(exit.code) is int else 1, end='')`;

async function findRecipe(root: string): Promise<Recipe> {
  const answer = await queryTool(['python3', 'python'], ['-I', '-X', 'utf8', '-c', ABOUT], root, 'Install Python 3.');
  const [program = '', version] = answer.split(/\r?\n/);
  return {
    compiler: `Python ${version}`,
    file: 'main.py',
    compile: [[program, '-m', 'py_compile', 'main.py']],
    run: [program, 'main.py'],
    // A fixed seed gives sets the same order in every run.
    env: { PYTHONHASHSEED: '0', PYTHONUTF8: '1', PYTHONNOUSERSITE: '1', PYTHONUNBUFFERED: '1' },
    repeatEnv: (round) => ({ PYTHONHASHSEED: String(round) }),
    uncaught: TRACEBACK,
    exitTest: { when: /exit|quit/i, run: [program, '-c', EXIT_TEST] },
    tidy: (stderr) =>
      stderr.replace(OWN_FRAME, '').replace(/(?<=File ")[^"\n]*[\\/]lib[\\/](python[\d.]+[\\/])?/gi, ''),
  };
}

export const python = scriptLanguage({
  id: 'python',
  name: 'Python',
  aliases: ['py', 'python3'],
  surroundings: pythonSurroundings,
  claims: ALL_CLAIMS,
  claimOfMessage(text) {
    if (/^[ \t]*(?:\+ Exception Group )?Traceback \(most recent call last\)/m.test(text)) return 'throws';
    const isSyntaxError = /^ *File ".*", line \d/m.test(text) && /^ *(?:Syntax|Indentation|Tab)Error: /m.test(text);
    return isSyntaxError ? 'rejected' : undefined;
  },
  // The exception's line is the first that is not indented after the last traceback.
  thrownType: (stderr) =>
    /^(?: {2}\| )?([\p{L}_][\p{L}\p{N}_.<>]*)(?=:|$)/mu.exec(stderr.split(TRACEBACK).at(-1) ?? '')?.[1],
  toolchain: (root) => scriptToolchain('python', () => findRecipe(root)),
});
