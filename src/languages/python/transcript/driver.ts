// Runs a transcript's statements as Python's prompt does. The real prompt would read them from standard input, where
// `input()` would take the next one.
import { join } from 'node:path';
import { bookToShown } from '../../../prove/sandbox/paths.ts';
import type { Sandbox } from '../../../prove/sandbox/sandbox.ts';
import { type Driver, END_MARKER } from '../../transcript/run.ts';
import { FONT_NOTICE, type Installation, tidyPaths } from '../installation.ts';

const DRIVER = String.raw`import sys
# The listing's own files must not stand in for these modules.
here = sys.path.pop(0)
import __future__, ast, io, json, linecache, os, traceback, types
sys.path.insert(0, here)

class Keyboard(io.StringIO):
    """Shows what is read, as a terminal shows what is typed."""
    def readline(self, *size): return self.echo(super().readline(*size))
    def read(self, *size): return self.echo(super().read(*size))
    def echo(self, text):
        sys.__stdout__.write(text)
        return text

def compile_step(step, name):
    source = step['code'] + '\n'
    lines = source.splitlines(True)
    linecache.cache[name] = (len(source), None, lines, name)
    if step.get('isProgram'): return [compile(source, name, 'exec', flags)]
    if all(line.strip()[:1] in ('', '#') for line in lines): return []
    if sys.version_info < (3, 13): return [compile(source, name, 'single', flags)]
    # The newer prompt takes several statements at once, and shows the value of the last.
    body = compile(source, name, 'exec', flags | ast.PyCF_ONLY_AST).body
    return [compile(ast.Module(body[:-1], []), name, 'exec', flags), compile(ast.Interactive(body[-1:]), name, 'single', flags)]

def show(error):
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals is globals(): frames = frames.tb_next
    about = sys.last_type, sys.last_value, sys.last_traceback = type(error), error.with_traceback(frames), frames
    sys.last_exc = error
    if sys.excepthook is not sys.__excepthook__: return sys.excepthook(*about)
    # Unlike the hook, this module quotes the lines that were typed. Before 3.12, only the hook suggests a name.
    lines = traceback.format_exception(*about)
    if sys.version_info < (3, 12) and type(error) in (NameError, AttributeError):
        stderr, sys.stderr = sys.stderr, io.StringIO()
        sys.excepthook(*about)
        last, sys.stderr = sys.stderr.getvalue().splitlines(True)[-1], stderr
        if last.startswith(lines[-1].rstrip()): lines[-1] = last
    sys.stderr.write(''.join(lines))

with open(sys.argv[1], encoding='utf-8') as file: steps = json.load(file)
os.dup2(1, 2)
markers = os.dup(1)
driver, session = sys.modules['__main__'], types.ModuleType('__main__')
session.__builtins__ = __builtins__
if sys.version_info < (3, 14): session.__annotations__ = {}
sys.modules['__main__'] = session
sys.argv, sys.ps1, sys.ps2 = [''], '>>> ', '... '
flags, future_flags = 0, getattr(__future__, 'annotations', __future__.generator_stop).compiler_flag

for number, step in enumerate(steps):
    if 'input' in step: sys.stdin = Keyboard(step['input'])
    failure = None
    try:
        for code in compile_step(step, 'main.py' if step.get('isProgram') else '<python-input-%d>' % number):
            flags |= code.co_flags & future_flags
            exec(code, vars(session))
    except SystemExit: raise
    except BaseException as error: failure = error
    if failure is not None: show(failure)
    os.write(markers, b'${END_MARKER}%d;' % (failure is not None))`;

/** `root` is the book's folder, if the interpreter is in it. */
export function pythonDriver(installation: Installation, root: string | undefined, sandbox: Sandbox): Driver {
  const { program, compiler, env, packagesOf } = installation;
  return {
    ...{ program, compiler, packagesOf },
    env: { ...env, PYTHONDONTWRITEBYTECODE: '1' },
    argumentsFor: (steps) => ['-c', DRIVER, join(sandbox.folder({ steps: JSON.stringify(steps) }), 'steps')],
    tidy: (text, code) => tidyPaths(root ? bookToShown(root, code)(text) : text).replace(FONT_NOTICE, ''),
  };
}
