import type { AssembledSite } from '../assemble/assemble-site.ts';

export const REPLACEABLE_COMPONENTS = ['Head', 'Header', 'Sidebar', 'Home', 'Footer'];

export interface RenderedSite extends AssembledSite {
  /** The path of each of the author's components, by the name of the one that it replaces. */
  components: Record<string, string>;
}

/** The integration's interface to the book. The pipeline implements it. */
export interface SiteSource {
  root: string;
  /** When the first reading of the book and its configuration began, in milliseconds since 1970. */
  readAt: number;
  current(): RenderedSite;
  /** The Astro configuration and the files that it imports. They may lie outside the book. */
  configFiles(): string[];
  /** The Markdown files that pages import. They too may lie outside the book. */
  partialFiles(): string[];
  /** Checks and renders the book again, after these files have changed. */
  refresh(changed: string[]): Promise<void>;
  /** Post-processes Astro's build output. */
  finish(outDir: string): Promise<void>;
}
