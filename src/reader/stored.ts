// Small things that a browser remembers beside the reader's progress. Losing one does no harm, so errors are ignored.
const VERSION = 1;

export function recall(key: string): string | undefined {
  try {
    const { version, value } = JSON.parse(localStorage.getItem(`proofbook:${key}`) ?? '') as Record<string, unknown>;
    return version === VERSION && typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Forgets the key if there is no `value`. */
export function remember(key: string, value: string | undefined): void {
  try {
    if (value === undefined) localStorage.removeItem(`proofbook:${key}`);
    else localStorage.setItem(`proofbook:${key}`, JSON.stringify({ version: VERSION, value }));
  } catch {
    // Storage is blocked or full.
  }
}
