declare module 'virtual:proofbook/site' {
  export const site: import('../assemble/model.ts').Site;
  /** By route, the file that holds the page's `Body`. */
  export const bodyPaths: Record<string, string>;
  /** By route, the pages that @astrojs/mdx compiles. */
  export const mdxModules: Record<string, () => Promise<import('astro').MDXInstance<Record<string, never>>>>;
}

/** The author's component of that name, or else ours. */
declare module 'virtual:proofbook/components/*' {
  export default function Component(props: import('../index.js').ComponentProps): unknown;
}

declare namespace App {
  interface Locals {
    /** The page that is being rendered, and its chapter as an index into the site's chapters. */
    proofbookPlace: { chapter?: number; url?: string };
  }
}
