import { python } from '@codemirror/lang-python';
import type { EditorLanguage } from '../../../reader/editor/language.ts';
import { settings, text } from '../../../reader/settings.ts';
import { SYNTAX_WORDS } from '../../../shared/verdict-label.ts';
import { oneFile, type PythonRequest } from '../shared/request.ts';
import { createInterpreter } from './interpreter.ts';
import { marksOf } from './marks.ts';

export function editorLanguage(): EditorLanguage<PythonRequest> {
  const runtime = settings().languages.python?.runtime;
  return {
    editorName: text('pythonEditorName'),
    mode: python(),
    indent: '    ',
    verdictWords: SYNTAX_WORDS,
    interpreter: runtime && createInterpreter(runtime),
    marksOf,
    elsewhere: { program: oneFile, how: text('pythonHowToRun') },
  };
}
