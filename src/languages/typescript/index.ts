import { programOf, shownLineNumber } from '../../book/listings/listing.ts';
import { browserModule } from '../../shared/module-url.ts';
import { NODE_EDITING, nodeHarness } from '../javascript/code-exercises.ts';
import { nodeContinuing, withNodeContinuing } from '../javascript/continuing.ts';
import { leadingComments } from '../javascript/shared/joining.ts';
import { explainRedeclaration, nodeThrownType, presentNode } from '../javascript/stack-traces.ts';
import { nodeSurroundings } from '../javascript/surroundings.ts';
import { ALL_CLAIMS, type ScriptLanguage, scriptLanguage } from '../script/language.ts';
import { typescriptInterpreter } from './interpreter.ts';
import { typescriptSettings } from './options.ts';
import { editMessages } from './shared/messages.ts';
import { EDITOR_STRINGS, TYPESCRIPT_STRINGS } from './shared/strings.ts';
import { typescriptToolchain } from './toolchain.ts';

const ERROR_CODE = /^TS\d{4,5}$/;
const NO_CHECK = /\/\/\/?\s*@ts-nocheck\b/i;

const script = scriptLanguage({
  id: 'typescript',
  name: 'TypeScript',
  aliases: ['ts', 'mts'],
  settings: { typescript: typescriptSettings },
  strings: TYPESCRIPT_STRINGS,
  claims: ALL_CLAIMS,
  errorCode: /^TS\d{4,5}\b/,
  claimOfMessage: (text) => (/\berror TS\d{4,5}\b|^[ \t]*TS\d{4,5}: /m.test(text) ? 'rejected' : undefined),
  continuing: nodeContinuing,

  toolchain: typescriptToolchain,
  surroundings: nodeSurroundings,
  thrownType: nodeThrownType,
  present(listing, result) {
    const shown = presentNode(listing, result);
    if (listing.options.request || result.errorCodes.length === 0) return shown;
    // A type error also has its line's number beside the line.
    const diagnostics = editMessages(result.diagnostics, (it) =>
      it.file === 'main.ts'
        ? { ...it, file: listing.title ?? it.file, line: shownLineNumber(listing, it.line ?? 0) }
        : it,
    );
    return { ...shown, diagnostics: explainRedeclaration(listing, diagnostics) };
  },

  notes({ claim, options, lines }, { strings }) {
    const isChecked = options.checksTypes && !NO_CHECK.test(leadingComments(programOf({ lines })));
    return isChecked || claim === 'none' || claim === 'ignore' ? [] : [strings.typesNotChecked];
  },
  errorHeadline: (diagnostics, code) => new RegExp(`\\berror ${code ?? 'TS\\d+'}: (.*)`).exec(diagnostics)?.[1],

  tests: nodeHarness,
  browser: {
    ...NODE_EDITING,
    editor: browserModule<typeof import('./browser/editor.ts')>('browser/editor', import.meta.url),
    strings: EDITOR_STRINGS,
    findInterpreter: () => typescriptInterpreter,
  },
});

const checking: ScriptLanguage = {
  ...script,
  vocabulary: {
    ...script.vocabulary,
    patterns: [ERROR_CODE],
    suggest: (word) => /^(?:ts)?(\d{4,5})$/i.exec(word)?.[1]?.replace(/^/, 'TS'),
  },
  readFence(source, context) {
    const reading = script.readFence(source, context);
    const { claim, editable } = reading;
    const errorCodes = [...new Set(source.info.attributes.filter((it) => ERROR_CODE.test(it)))].sort();
    if (errorCodes.length > 0 && claim !== 'rejected') {
      const hint = `Write \`ts compile_fail ${errorCodes.join(' ')}\`.`;
      context.report('invalid-attribute', 'An error code needs `compile_fail`.', hint);
    }
    const checksTypes = context.config.typescript.check || editable || claim === 'rejected' || claim === 'compiles';
    // It is checked as a module, so it must run as one.
    const options = checksTypes ? { ...reading.options, checksTypes, isModule: checksTypes } : reading.options;
    return { ...reading, errorCodes, options };
  },
};

export const typescript = withNodeContinuing(checking, true);
