import { browserModule } from '../../shared/module-url.ts';
import { SYNTAX_WORDS } from '../../shared/verdict-label.ts';
import { ALL_CLAIMS, scriptLanguage } from '../script/language.ts';
import { editableRequest } from '../script/requests.ts';
import { localPython, pythonHarness } from './code-exercises.ts';
import { absentInterpreter, findInterpreter } from './interpreter/index.ts';
import { pythonSettings } from './settings.ts';
import { BROWSER_STRINGS, PYTHON_STRINGS } from './shared/strings.ts';
import { pythonSurroundings } from './surroundings.ts';
import { pythonToolchain } from './toolchain.ts';
import { claimOfMessage, present, thrownType } from './tracebacks.ts';

export const python = scriptLanguage({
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
