import { element } from '../../../reader/dom.ts';
import type { EditorLanguage } from '../../../reader/editor/language.ts';
import { resultView } from '../../../reader/editor/result.ts';
import { Workbench } from '../../../reader/editor/workbench.ts';
import type { Host } from '../../../reader/widget.ts';
import type { EditorSetup } from '../../../shared/run.ts';

interface Parts {
  language: EditorLanguage;
  /** Holds the highlighted starter, which the editor replaces. */
  container: HTMLElement;
  checkButton: HTMLButtonElement;
  draft: string;
  onChange(): void;
}

export function openEditor(
  host: Host<EditorSetup>,
  { language, container, checkButton, draft, onChange }: Parts,
): Workbench {
  const workbench: Workbench = new Workbench({
    ...{ language, draft, onChange },
    setup: host.key,
    runButton: checkButton,
    verb: 'check',
    onResult: (run) =>
      host.report([run.request.code], run.result.outcome === 'ran', resultView(run, workbench.editor.read())),
    onError: (message) => host.notify(message),
  });
  container.replaceChildren(element('div', { class: 'code-box' }, workbench.frame), workbench.keysNote);
  checkButton.closest('.actions')?.after(workbench.footer);
  return workbench;
}
