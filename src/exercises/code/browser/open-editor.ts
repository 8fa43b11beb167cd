import { element } from '../../../reader/dom.ts';
import type { EditorLanguage } from '../../../reader/editor/language.ts';
import { Workbench } from '../../../reader/editor/workbench.ts';
import { text } from '../../../reader/settings.ts';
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
  const workbench = new Workbench({
    ...{ language, draft, onChange },
    setup: host.key,
    runButton: checkButton,
    verb: 'check',
    onResult({ request: { code }, result: { outcome, doubt } }, view) {
      const isStarter = code.trim() === host.key.request.code.trim();
      // A compile error is a step in the work, and the runner may be to blame for a result in doubt. Neither is a miss.
      if (outcome === 'ran') host.report([code], true, view);
      else if (isStarter) host.notify(text('starterUnchanged'), view);
      else if (outcome === 'rejected' || doubt?.isStrong) host.notify(view);
      else host.report([code], false, view);
    },
    onNotice: (message) => host.notify(message),
  });
  container.replaceChildren(element('div', { class: 'code-box' }, workbench.frame), workbench.keysNote);
  checkButton.closest('.actions')?.after(workbench.footer);
  return workbench;
}
