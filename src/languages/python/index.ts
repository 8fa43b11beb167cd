import { SYNTAX_WORDS } from '../../shared/verdict-label.ts';
import { ALL_CLAIMS, scriptLanguage } from '../script/language.ts';
import { pythonSurroundings } from './surroundings.ts';
import { pythonToolchain } from './toolchain.ts';
import { claimOfMessage, present, thrownType } from './tracebacks.ts';

export const python = scriptLanguage({
  id: 'python',
  name: 'Python',
  aliases: ['py', 'python3'],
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
});
