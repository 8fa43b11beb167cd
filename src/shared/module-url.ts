/** The URL of the module `name` beside `caller`. It ends in .ts in a checkout, and in .js in the package. */
export function moduleUrl(name: string, caller: string): URL {
  return new URL(name + caller.slice(caller.lastIndexOf('.')), caller);
}

/** The URL of a module that only the browser loads. Build code does not import it, but its exports are type-checked. */
export type BrowserModule<Exports> = URL & { readonly exports: Exports };

/** Write `browserModule<typeof import('./widget.ts')>('widget', import.meta.url)`. */
export function browserModule<Exports>(name: string, caller: string): BrowserModule<Exports> {
  return moduleUrl(name, caller) as BrowserModule<Exports>;
}

/** A generated MDX module's id is its source path plus this suffix, so that its relative imports resolve. */
export const MDX_SUFFIX = '.proofbook.mdx';
