import { element } from './dom.ts';

/** Browsers may start a download well after the click. */
const DOWNLOAD_LIFETIME = 60_000;

/** The words of `text`, which are safe in a file's name. */
export function nameWords(text: string): string[] {
  return text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export function download(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME);
}
