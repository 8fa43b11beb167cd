import type { RunRequest } from '../../shared/run.ts';
import { element } from '../dom.ts';
import { text } from '../settings.ts';
import { resultView } from './result.ts';
import { Workbench } from './workbench.ts';

/** What an Edit button carries. */
export interface EditableListing {
  request: RunRequest;
  interpreter: boolean;
  playground: boolean;
}

export interface ListingEditor {
  element: HTMLElement;
  /** The whole edited program, with what it inherits. */
  program(): string;
  focus(): void;
}

export function createListingEditor({ request, interpreter, playground }: EditableListing): ListingEditor {
  const runButton = element('button', { type: 'button', class: 'button primary' }, text('runCode'));
  const actions = element('div', { class: 'actions' }, runButton);
  const outcome = element('div', { role: 'status' });
  const bench: Workbench = new Workbench({
    ...{ original: request, draft: request.code, interpreter, playground, runButton },
    playgroundLabel: text('runOnPlayground'),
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
