import { byId } from '../../dom.ts';

/**
 * Calls `onFiles` with picked or dropped files. The whole page accepts drops, because the browser would otherwise
 * navigate to a file that is dropped just outside the drop area.
 */
export function acceptFiles(onFiles: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('pb-files');
  byId('pb-pick').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    onFiles([...(picker.files ?? [])]);
    // Lets the same file be picked again.
    picker.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      byId('pb-drop').classList.toggle('over', type === 'dragover');
      if (type === 'drop') onFiles([...event.dataTransfer.files]);
    });
  }
}
