import { browserModule } from '../../shared/module-url.ts';
import { SYNTAX_WORDS } from '../../shared/verdict-label.ts';
import { ALL_CLAIMS, scriptLanguage, type ScriptLanguage } from '../script/language.ts';
import { editableRequest } from '../script/requests.ts';
import { localPython, pythonHarness } from './code-exercises.ts';
import { absentInterpreter, findInterpreter } from './interpreter/index.ts';
import { pythonSettings } from './settings.ts';
import { BROWSER_STRINGS, PYTHON_STRINGS } from './shared/strings.ts';
import { pythonSurroundings } from './surroundings.ts';
import { pythonToolchain } from './toolchain.ts';
import { claimOfMessage, present, thrownType } from './tracebacks.ts';

const language = scriptLanguage({
  id: 'python',
  name: 'Python',
  aliases: ['py', 'python3'],
  settings: { python: pythonSettings },
  strings: PYTHON_STRINGS,
  claims: ALL_CLAIMS,
  verdictWords: SYNTAX_WORDS,
  claimOfMessage,
  // The earlier listing may have replaced `print` or `sys.stdout`.
  continuing: {
    printMarker: (text) => [1, 2].map((stream) => `__import__('os').write(${stream}, b'${text}')`).join('; '),
  },

  toolchain: pythonToolchain,
  surroundings: pythonSurroundings,
  thrownType,
  present,

  tests: pythonHarness,
  browser: {
    editor: browserModule<typeof import('./browser/editor.ts')>('browser/editor', import.meta.url),
    strings: BROWSER_STRINGS,
    requestFor: editableRequest,
    local: localPython,
    findInterpreter,
    absentInterpreter,
  },
});

export const python: ScriptLanguage = {
  ...language,
  readFence(source, context) {
    const reading = language.readFence(source, context);
    if (['runs', 'throws', 'compiles'].includes(reading.claim) && source.code.trimStart().startsWith('>>> ')) {
      const hint = 'Begin the fence with `pycon run`, which checks each answer.';
      context.report('transcript-prompt', 'This is a session at the prompt, not a program.', hint);
    }
    return reading;
  },
};
