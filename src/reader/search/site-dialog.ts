import type { SearchStrings } from '../../shared/strings/search.ts';
import { createSearchDialog } from './dialog.ts';
import { loadSiteEngine } from './engine.ts';

/** The dialog of a site served under `base`. Returns the function that opens it. */
export function createSiteDialog(base: string, strings: SearchStrings): () => void {
  return createSearchDialog({
    strings,
    loadEngine: () => loadSiteEngine(base),
    resultUrl: (route) => base + route.slice(1),
  });
}
