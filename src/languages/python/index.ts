import { queryTool } from '../../prove/query-tool.ts';
import { scriptLanguage } from '../script-language.ts';
import { scriptToolchain, type Recipe } from '../script-toolchain.ts';

const ABOUT =
  'import platform, sys; assert sys.version_info[0] >= 3; print(sys.executable); print(platform.python_version())';

async function findRecipe(root: string): Promise<Recipe> {
  const answer = await queryTool(['python3', 'python'], ['-I', '-X', 'utf8', '-c', ABOUT], root, 'Install Python 3.');
  const [program = '', version] = answer.split(/\r?\n/);
  return {
    compiler: `Python ${version}`,
    file: 'main.py',
    compile: [[program, '-m', 'py_compile', 'main.py']],
    run: [program, 'main.py'],
    // A fixed seed gives sets the same order in every run.
    env: { PYTHONHASHSEED: '0', PYTHONUTF8: '1', PYTHONNOUSERSITE: '1' },
    uncaught: /^Traceback \(most recent call last\):$/m,
    tidy: (stderr) => stderr.replace(/(?<=File ")[^"\n]*[\\/]lib[\\/](python[\d.]+[\\/])?/gi, ''),
  };
}

export const python = scriptLanguage({
  id: 'python',
  name: 'Python',
  aliases: ['py', 'python3'],
  toolchain: (root) => scriptToolchain('python', () => findRecipe(root)),
});
