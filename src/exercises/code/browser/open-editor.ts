import { element } from '../../../reader/dom.ts';
import type { EditorLanguage } from '../../../reader/editor/language.ts';
import { resultView } from '../../../reader/editor/result.ts';
import { Workbench } from '../../../reader/editor/workbench.ts';
import type { Host } from '../../../reader/widget.ts';
import type { EditorSetup } from '../../../shared/run.ts';

interface Parts {
  language: EditorLanguage;
  /** Holds the highlighted starter, which the editor replaces. */
  place: HTMLElement;
  checkButton: HTMLButtonElement;
  draft: string;
  onChange(): void;
}

export function openEditor(
  host: Host<EditorSetup>,
  { language, place, checkButton, draft, onChange }: Parts,
): Workbench {
  const bench: Workbench = new Workbench({
    ...{ language, draft, onChange },
    setup: host.key,
    runButton: checkButton,
    verb: 'check',
    onResult: (run) =>
      host.report([run.request.code], run.result.outcome === 'ran', resultView(run, bench.editor.read())),
    onError: (message) => host.notify(message),
  });
  place.replaceChildren(element('div', { class: 'code-box' }, bench.frame), bench.keysNote);
  checkButton.closest('.actions')?.after(bench.footer);
  return bench;
}
