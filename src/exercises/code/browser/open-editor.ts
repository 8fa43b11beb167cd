import { element } from '../../../reader/dom.ts';
import { resultView } from '../../../reader/editor/result.ts';
import { Workbench } from '../../../reader/editor/workbench.ts';
import { text } from '../../../reader/settings.ts';
import type { Host } from '../../../reader/widget.ts';
import type { CodeKey } from '../key.ts';

interface Parts {
  /** Holds the highlighted starter, which the editor replaces. */
  place: HTMLElement;
  checkButton: HTMLButtonElement;
  draft: string;
  onChange(): void;
}

export function openEditor(host: Host<CodeKey>, { place, checkButton, draft, onChange }: Parts): Workbench {
  const { starter, prelude, tests, edition, interpreter } = host.key;
  const bench: Workbench = new Workbench({
    original: { code: starter, prelude, tests, edition },
    ...{ draft, interpreter, onChange },
    playground: true,
    runButton: checkButton,
    playgroundLabel: text('checkOnPlayground'),
    onResult: (run) =>
      host.report([run.request.code], run.result.outcome === 'ran', resultView(run, bench.editor.read())),
    onError: (message) => host.notify(message),
  });
  place.replaceChildren(element('div', { class: 'code-box' }, bench.frame), bench.keysNote);
  checkButton.closest('.actions')?.after(bench.footer);
  return bench;
}
