import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReaderSettings } from '../shared/settings.ts';

/** The languages that readers of a built site can edit. Every page lists them, and every book has this one. */
export function editedLanguages(site: string): string[] {
  try {
    const html = readFileSync(join(site, 'progress', 'index.html'), 'utf8');
    const json = /<script[^>]* id="pb-settings"[^>]*>(.*?)<\/script>/s.exec(html)?.[1] ?? '';
    return Object.keys((JSON.parse(json) as ReaderSettings).languages);
  } catch {
    // A site from an earlier release has no such list, and could not use `--run`.
    return [];
  }
}
