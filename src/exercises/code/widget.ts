import { element } from '../../reader/dom.ts';
import type { Workbench } from '../../reader/editor/workbench.ts';
import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import type { EditorSetup } from '../../shared/run.ts';

/** Shows static code until the editor is needed, so that a chapter does not wait for CodeMirror to load. */
export const mount: Mount<EditorSetup> = (host) => {
  const { form, key } = host;
  const container = form.querySelector<HTMLElement>('[data-starter]');
  const checkButton = form.querySelector<HTMLButtonElement>('button[type=submit]');
  let draft = key.request.code;
  let workbench: Workbench | undefined;
  let isRestoring = false;

  async function open(): Promise<void> {
    const loading = Promise.all([
      import('./browser/open-editor.ts'),
      import('../../reader/editor/load-language.ts').then((it) => it.loadEditorLanguage(key)),
    ]);
    const loaded = await loading.catch(() => undefined);
    if (!loaded) return host.notify(text('editorFailed'));
    if (workbench || !container || !checkButton) return;
    const [{ openEditor }, language] = loaded;
    workbench = openEditor(host, {
      language,
      container,
      checkButton,
      draft,
      onChange: () => isRestoring || host.changed(),
    });
    editButton.remove();
  }

  const editButton = element('button', { type: 'button', class: 'button primary' }, text('editCode'));
  const openAndFocus = (): void => void open().then(() => workbench?.editor.focus());
  if (checkButton) checkButton.hidden = true;
  checkButton?.before(editButton);
  editButton.addEventListener('click', openAndFocus);
  container?.addEventListener('click', () => workbench ?? (getSelection()?.isCollapsed && openAndFocus()));
  if (!form.closest('.in-place')) void open();

  return {
    read: () => [workbench?.editor.read() ?? draft],
    write([saved = key.request.code]) {
      if (saved === (workbench?.editor.read() ?? draft)) return;
      draft = saved;
      isRestoring = true;
      if (workbench) workbench.editor.write(saved);
      else container?.querySelector('code')?.replaceChildren(...plainLines(saved));
      isRestoring = false;
    },
    check: () => workbench?.run(),
  };
};

function plainLines(code: string): HTMLElement[] {
  const lines = code.replace(/\n$/, '').split('\n');
  return lines.map((line) => element('span', { 'data-line': '' }, `${line}\n`));
}
