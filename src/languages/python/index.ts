import { askTool } from '../../prove/ask-tool.ts';
import type { Toolchain } from '../../prove/job.ts';
import { scriptToolchain } from '../script-toolchain.ts';

const ABOUT =
  'import platform, sys; assert sys.version_info[0] >= 3; print(sys.executable); print(platform.python_version())';

export function python(root: string): Toolchain {
  return scriptToolchain(async () => {
    const answer = await askTool(['python3', 'python'], ['-I', '-X', 'utf8', '-c', ABOUT], root, 'Install Python 3.');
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
  });
}
