import { rust } from '@codemirror/lang-rust';
import type { EditorLanguage } from '../../../reader/editor/language.ts';
import { settings, text } from '../../../reader/settings.ts';
import { libtestProgram } from '../shared/harness/run.ts';
import type { RustRequest, RustReaderSettings } from '../shared/request.ts';
import { createInterpreter } from './interpreter.ts';
import { marksOf } from './marks.ts';
import { createPlayground } from './playground.ts';

export function editorLanguage(): EditorLanguage<RustRequest> {
  const { runtime, playground } = settings().languages.rust as RustReaderSettings;
  return {
    editorName: text('editorName'),
    mode: rust(),
    indent: '    ',
    interpreter: runtime && createInterpreter(runtime),
    remote: createPlayground(playground),
    marksOf,
    elsewhere: { program: libtestProgram, how: text('howToRunRust') },
  };
}
