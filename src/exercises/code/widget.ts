import { element } from '../../reader/dom.ts';
import { loadEditorLanguage } from '../../reader/editor/load-language.ts';
import type { Workbench } from '../../reader/editor/workbench.ts';
import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import type { EditorSetup } from '../../shared/run.ts';

/** Stands in for the editor until it is wanted, so that a chapter does not wait for CodeMirror. */
export const mount: Mount<EditorSetup> = (host) => {
  const { form, key } = host;
  const place = form.querySelector<HTMLElement>('[data-starter]');
  const checkButton = form.querySelector<HTMLButtonElement>('button[type=submit]');
  let draft = key.request.code;
  let bench: Workbench | undefined;
  let isRestoring = false;

  async function open(): Promise<void> {
    const loading = Promise.all([import('./browser/open-editor.ts'), loadEditorLanguage(key)]);
    const loaded = await loading.catch(() => undefined);
    if (!loaded) return host.notify(text('editorFailed'));
    if (bench || !place || !checkButton) return;
    const [{ openEditor }, language] = loaded;
    bench = openEditor(host, { language, place, checkButton, draft, onChange: () => isRestoring || host.changed() });
    editButton.remove();
    checkButton.hidden = false;
  }

  const editButton = element('button', { type: 'button', class: 'button primary' }, text('editCode'));
  const openAndFocus = (): void => void open().then(() => bench?.editor.focus());
  if (checkButton) checkButton.hidden = true;
  if (document.documentElement.dataset.edition === 'file') {
    form.querySelector('[data-starter] ~ details')?.setAttribute('open', '');
  } else {
    checkButton?.before(editButton);
    editButton.addEventListener('click', openAndFocus);
    place?.addEventListener('click', () => bench ?? (getSelection()?.isCollapsed && openAndFocus()));
    if (!form.closest('.in-place')) void open();
  }

  return {
    read: () => [bench?.editor.read() ?? draft],
    write([saved = key.request.code]) {
      if (saved === (bench?.editor.read() ?? draft)) return;
      draft = saved;
      isRestoring = true;
      if (bench) bench.editor.write(saved);
      else place?.querySelector('code')?.replaceChildren(...plainLines(saved));
      isRestoring = false;
    },
    check: () => bench?.run(),
  };
};

function plainLines(code: string): HTMLElement[] {
  const lines = code.replace(/\n$/, '').split('\n');
  return lines.map((line) => element('span', { 'data-line': '' }, `${line}\n`));
}
