import { element } from '../dom.ts';
import { settings } from '../settings.ts';

/** Browsers may start a download well after the click. */
const DOWNLOAD_LIFETIME = 60_000;

/** Downloads `content` as a file whose name is the book's id followed by `name`. */
export function saveFile(name: string, type: string, content: string): void {
  const words = settings().bookId.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const href = URL.createObjectURL(new Blob([content], { type: `${type};charset=utf-8` }));
  element('a', { href, download: [...words, name].join('-') }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME);
}
