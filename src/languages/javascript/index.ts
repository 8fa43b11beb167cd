import { browserModule } from '../../shared/module-url.ts';
import { SYNTAX_WORDS } from '../../shared/verdict-label.ts';
import { ALL_CLAIMS, scriptLanguage } from '../script/language.ts';
import { NODE_EDITING, nodeHarness } from './code-exercises.ts';
import { nodeContinuing, withNodeContinuing } from './continuing.ts';
import { javascriptInterpreter } from './interpreter.ts';
import { BROWSER_STRINGS, JAVASCRIPT_STRINGS } from './shared/strings.ts';
import { nodeThrownType, presentNode } from './stack-traces.ts';
import { nodeSurroundings } from './surroundings.ts';
import { javascriptToolchain } from './toolchain.ts';

const script = scriptLanguage({
  id: 'javascript',
  name: 'JavaScript',
  aliases: ['js', 'mjs'],
  strings: JAVASCRIPT_STRINGS,
  claims: ALL_CLAIMS,
  verdictWords: SYNTAX_WORDS,
  claimOfMessage: (text) => (/^.*Error\b.*\n +at .*:\d+:\d+\)?$/m.test(text) ? 'throws' : undefined),
  continuing: nodeContinuing,

  toolchain: javascriptToolchain,
  surroundings: nodeSurroundings,
  thrownType: nodeThrownType,
  present: presentNode,

  tests: nodeHarness,
  browser: {
    ...NODE_EDITING,
    editor: browserModule<typeof import('./browser/editor.ts')>('browser/editor', import.meta.url),
    strings: BROWSER_STRINGS,
    findInterpreter: () => javascriptInterpreter,
  },
});

export const javascript = withNodeContinuing(script, false);
