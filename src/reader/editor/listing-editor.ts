import type { EditorSetup } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { text } from '../settings.ts';
import type { EditorLanguage } from './language.ts';
import { resultView } from './result.ts';
import { Workbench } from './workbench.ts';

export interface ListingEditor {
  element: HTMLElement;
  /** The edited code, preceded by its prelude. */
  program(): string;
  focus(): void;
}

export function createListingEditor(setup: EditorSetup, language: EditorLanguage): ListingEditor {
  const { request } = setup;
  const runButton = element('button', { type: 'button', class: 'button primary' }, text('runCode'));
  const actions = element('div', { class: 'actions' }, runButton);
  const outcome = element('div', { role: 'status' });
  const bench: Workbench = new Workbench({
    ...{ setup, language, runButton },
    draft: request.code,
    verb: 'run',
    onChange: () => outcome.replaceChildren(),
    onResult: (run) => outcome.replaceChildren(resultView(run, bench.editor.read())),
    onError: (message) => outcome.replaceChildren(element('p', { class: 'run-status' }, message)),
  });
  runButton.addEventListener('click', () => void bench.run());
  const controls = element('div', { class: 'listing-controls' }, actions, bench.keysNote, bench.footer, outcome);
  return {
    element: element('div', { class: 'listing-editor' }, bench.frame, controls),
    program: () => (request.prelude ?? '') + bench.editor.read(),
    focus: () => bench.editor.focus(),
  };
}
