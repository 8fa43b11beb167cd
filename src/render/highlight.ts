import { keyOf, DiskCache } from '../book/disk-cache.ts';
import type { Listing } from '../book/listings/listing.ts';
import type { Snippet } from './highlight-thread.ts';
import { Thread } from './thread.ts';

// Highlighting is the largest cost of a build, so it has another core to itself and is remembered by content.
export const highlightMemo = new DiskCache('highlighted');
export const highlightThread = new Thread<Snippet, string>('highlight-thread', import.meta.url);
const underWay = new Map<string, Promise<string>>();

type Highlightable = Pick<Listing, 'lines' | 'language' | 'highlightMeta'>;

/** Returns the HTML of each line. */
export async function highlight(listing: Highlightable): Promise<string[]> {
  return JSON.parse(await request(listing)) as string[];
}

/** Starts on listings that will be wanted later, while this thread has other work. */
export function highlightAhead(listings: Highlightable[]): void {
  // A failure is met again by whoever needs the result.
  for (const listing of listings) Promise.resolve(request(listing)).catch(() => undefined);
}

function request({ lines, language, highlightMeta: meta }: Highlightable): string | Promise<string> {
  const code = lines.map(({ text }) => text).join('\n');
  const key = keyOf(code, language, meta);
  const known = highlightMemo.get(key) ?? underWay.get(key);
  if (known !== undefined) return known;
  const asked = highlightThread.call({ code, language, meta }).then((json) => {
    highlightMemo.set(key, json);
    return json;
  });
  const settled = asked.finally(() => underWay.delete(key));
  underWay.set(key, settled);
  return settled;
}
