import { javascript } from '@codemirror/lang-javascript';
import type { EditorLanguage } from '../../../reader/editor/language.ts';
import { settings, text } from '../../../reader/settings.ts';
import { SYNTAX_WORDS } from '../../../shared/verdict-label.ts';
import type { ScriptRequest } from '../../script/shared/events.ts';
import { marksOf } from '../shared/marks.ts';
import { asOneFile } from '../shared/one-file.ts';
import { createInterpreter, startRunner } from './interpreter.ts';

export function editorLanguage(): EditorLanguage<ScriptRequest> {
  const runtime = settings().languages.javascript?.runtime;
  return {
    editorName: text('javascriptEditorName'),
    mode: javascript(),
    indent: '  ',
    verdictWords: SYNTAX_WORDS,
    interpreter: runtime && createInterpreter(runtime, text('javascriptRunnerName'), startRunner),
    marksOf,
    elsewhere: { program: (request) => asOneFile(request), how: text('javascriptElsewhere') },
  };
}
