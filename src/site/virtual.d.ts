declare module 'virtual:proofbook/site' {
  export const site: import('../assemble/model.ts').Site;
  /** By route, the file that holds the page's `Body`. */
  export const bodyPaths: Record<string, string>;
  /** By route, the pages that @astrojs/mdx compiles. */
  export const mdxModules: Record<string, () => Promise<import('astro').MDXInstance<Record<string, never>>>>;
}
