import { button, element } from '../dom.ts';
import { text } from '../settings.ts';
import type { StorageProblem } from './storage.ts';

const STRING_KEYS = {
  blocked: 'storageBlocked',
  full: 'storageFull',
  unreadable: 'storageUnreadable',
  newer: 'storageNewer',
} as const;

const notices = new Map<StorageProblem, HTMLElement>();
let container: HTMLElement | undefined;

/** Shows a notice for each problem while it lasts. A dismissed notice stays hidden for as long as its problem lasts. */
export function showStorageProblems(problems: Set<StorageProblem>): void {
  for (const [problem, notice] of notices) {
    if (problems.has(problem)) continue;
    notice.remove();
    notices.delete(problem);
  }
  for (const problem of problems) {
    if (notices.has(problem)) continue;
    const notice = element('div', { role: 'alert' }, element('p', {}, text(STRING_KEYS[problem])));
    // Offer the export here: unsaved records are only in memory, and going to the progress page would lose them.
    if (problem === 'blocked' || problem === 'full') notice.append(exportButton());
    notice.append(button(text('dismissNotice'), () => notice.remove()));
    notices.set(problem, notice);
    container ??= document.body.appendChild(element('div', { class: 'progress-notices' }));
    container.append(notice);
  }
}

export function exportButton(onExported?: () => void): HTMLElement {
  // Fetched now, since the connection may be gone by the time of the click.
  const loading = import('./export.ts').catch(() => undefined);
  const node = button(text('exportProgress'), async () => {
    const loaded = await loading;
    if (!loaded) return node.replaceWith(element('p', {}, text('exportFailed')));
    loaded.exportProgress();
    onExported?.();
  });
  return node;
}
