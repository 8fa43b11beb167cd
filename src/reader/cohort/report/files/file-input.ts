import { byId } from '../../../dom.ts';
import type { PickedFile } from './read-files.ts';

/**
 * Calls `onFiles` with picked or dropped files and folders. The whole page accepts drops, because the browser would
 * otherwise navigate to a file that is dropped just outside the drop area.
 */
export function acceptFiles(onFiles: (files: PickedFile[]) => void): void {
  for (const [button, input] of [
    ['pb-pick', 'pb-files'],
    ['pb-pick-folder', 'pb-folder'],
  ] as const) {
    const picker = byId<HTMLInputElement>(input);
    byId(button).addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      onFiles([...(picker.files ?? [])].map((file) => ({ file, path: file.webkitRelativePath || file.name })));
      // Lets the same file be picked again.
      picker.value = '';
    });
  }
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      byId('pb-drop').classList.toggle('over', type === 'dragover');
      if (type === 'drop') void droppedFiles(event.dataTransfer).then(onFiles);
    });
  }
}

async function droppedFiles({ items }: DataTransfer): Promise<PickedFile[]> {
  // The items can be read only until the event's handler returns.
  const dropped = [...items].map((item) => [item.webkitGetAsEntry(), item.getAsFile()] as const);
  const lists = dropped.map(async ([entry, file]) => {
    if (entry?.isDirectory) return filesUnder(entry);
    return file ? [{ file, path: file.name }] : [];
  });
  return (await Promise.all(lists)).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<PickedFile[]> {
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isFile) {
      return [{ path, file: await new Promise((done, fail) => (entry as FileSystemFileEntry).file(done, fail)) }];
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const found: PickedFile[][] = [];
    // Each call gives at most 100 entries.
    for (;;) {
      const entries = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
      if (entries.length === 0) return found.flat();
      found.push(...(await Promise.all(entries.map(filesUnder))));
    }
  } catch {
    return [{ path }];
  }
}
