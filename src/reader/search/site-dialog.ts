import type { SearchStrings } from '../../shared/strings/search.ts';
import { createSearchDialog, type OpenDialog } from './dialog.ts';
import { loadSiteIndex } from './engine.ts';

/** The dialog of a site served under `base`. Returns the function that opens it. */
export function createSiteDialog(base: string, strings: SearchStrings): OpenDialog {
  return createSearchDialog({
    strings,
    loadIndex: () => loadSiteIndex(base),
    resultUrl: (route) => base + route.slice(1),
  });
}
