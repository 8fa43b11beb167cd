import type { EditorSetup } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { text } from '../settings.ts';
import { recall, remember } from '../stored.ts';
import type { EditorLanguage } from './language.ts';
import { Workbench } from './workbench.ts';

export interface ListingEditor {
  element: HTMLElement;
  /** The edited code, preceded by its prelude. */
  program(): string;
  focus(): void;
}

export function createListingEditor(setup: EditorSetup, language: EditorLanguage, editKey: string): ListingEditor {
  const { request } = setup;
  const runButton = element('button', { type: 'button', class: 'button primary' }, text('runCode'));
  const actions = element('div', { class: 'actions' }, runButton);
  const outcome = element('div', { role: 'status' });
  const show = (content: HTMLElement): void => {
    outcome.replaceChildren(content);
    content.firstElementChild?.scrollIntoView({ block: 'nearest' });
  };
  const bench: Workbench = new Workbench({
    ...{ setup, language, runButton },
    draft: recall(editKey) ?? request.code,
    verb: 'run',
    onChange() {
      const code = bench.editor.read();
      remember(editKey, code === request.code ? undefined : code);
      outcome.replaceChildren();
    },
    onResult: (_, view) => show(view),
    onNotice: (message) => show(element('div', { class: 'run-status' }, element('p', {}, message))),
  });
  runButton.addEventListener('click', () => void bench.run());
  const controls = element('div', { class: 'listing-controls' }, actions, bench.keysNote, bench.footer, outcome);
  return {
    element: element('div', { class: 'listing-editor' }, bench.frame, controls),
    program: () => (request.prelude ?? '') + bench.editor.read(),
    focus: () => bench.editor.focus(),
  };
}
