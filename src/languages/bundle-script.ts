import { fileURLToPath } from 'node:url';

const bundles = new Map<string, Promise<string>>();

/** A module and its imports as one classic script, for a page or for `startIsolatedWorker`. */
export function bundleScript(entry: URL): Promise<string> {
  async function bundle(): Promise<string> {
    const { build } = await import('rolldown');
    const { output } = await build({
      input: fileURLToPath(entry),
      tsconfig: false,
      write: false,
      output: { format: 'iife', minify: true },
    });
    return output[0].code;
  }
  const made = bundles.get(entry.href) ?? bundle();
  bundles.set(entry.href, made);
  return made;
}
