import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { EditorLanguage, Mark } from './language.ts';
import { editorTheme } from './theme.ts';

export interface EditorOptions {
  code: string;
  language: EditorLanguage;
  /** The id of the text that explains the keys. */
  describedBy: string;
  onChange(): void;
  onRun(): void;
}

export interface Editor {
  element: HTMLElement;
  read(): string;
  /** Replaces the code, as one step that can be undone. */
  write(code: string): void;
  /** Underlines these places in place of the earlier ones. */
  mark(marks: Mark[]): void;
  focus(): void;
}

export function createEditor(options: EditorOptions): Editor {
  const run = (): boolean => {
    options.onRun();
    return true;
  };
  const view = new EditorView({
    doc: options.code,
    extensions: [
      // Indenting with Tab is not a keyboard trap: after Escape, CodeMirror lets Tab move the focus.
      keymap.of([{ key: 'Mod-Enter', run }, { key: 'Ctrl-Enter', run }, indentWithTab]),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      history(),
      lineNumbers(),
      highlightSpecialChars(),
      bracketMatching(),
      indentOnInput(),
      indentUnit.of(options.language.indent),
      options.language.mode,
      editorTheme,
      EditorView.contentAttributes.of({
        'aria-label': options.language.editorName,
        'aria-describedby': options.describedBy,
        tabindex: '0',
      }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && options.onChange()),
    ],
  });
  // `input` fires before CodeMirror has applied the change, so an enclosing form would save an outdated draft.
  view.dom.addEventListener('input', (event) => event.stopPropagation());
  return {
    element: view.dom,
    read: () => view.state.doc.toString(),
    write(code) {
      const changes = { from: 0, to: view.state.doc.length, insert: code };
      view.dispatch({ changes, annotations: isolateHistory.of('full') });
    },
    mark: (marks) =>
      view.dispatch(
        setDiagnostics(
          view.state,
          marks.flatMap((it) => diagnosticOf(it, view.state.doc)),
        ),
      ),
    focus: () => view.focus(),
  };
}

function diagnosticOf({ line, column, length, isError, message }: Mark, doc: Text): Diagnostic[] {
  if (line < 1 || line > doc.lines) return [];
  const { from, text } = doc.line(line);
  const offsetOf = (characters: number): number => from + [...text].slice(0, characters).join('').length;
  const [start, end] = [offsetOf(column - 1), offsetOf(column - 1 + Math.max(1, length))];
  return [{ from: start, to: end, severity: isError ? 'error' : 'warning', message }];
}
