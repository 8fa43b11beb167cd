import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** This file marks a folder as a site that Proofbook built. */
export const MARKER_FILE = '.proofbook-site.json';

export interface Marker {
  version: 1;
  /** The path that the site is served under, with a slash at each end. */
  base: string;
  /** The files that the build wrote, with forward slashes. Any other file in the folder belongs to the user. */
  files?: string[];
}

/** The marker of the site in `dir`, unless it is missing, damaged or of an unknown version. */
export function readMarker(dir: string): Marker | undefined {
  try {
    const { version, base, files } = JSON.parse(readFileSync(join(dir, MARKER_FILE), 'utf8')) as Partial<Marker>;
    if (version !== 1 || typeof base !== 'string') return undefined;
    return { version, base: withSlashes(base), files: Array.isArray(files) ? files.map(String) : undefined };
  } catch {
    return undefined;
  }
}

export function writeMarker(dir: string, base: string, files: readonly string[]): void {
  const marker: Marker = { version: 1, base: withSlashes(base), files: files.toSorted() };
  writeFileSync(join(dir, MARKER_FILE), `${JSON.stringify(marker, null, 2)}\n`);
}

function withSlashes(base: string): string {
  return `/${base}/`.replace(/\/+/g, '/');
}
