import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { didYouMean } from '../book/problem.ts';
import { REPLACEABLE_COMPONENTS } from './source.ts';

const PREFIX = 'proofbook/components/';

/** The path of our own version of a component that an author can replace. */
export function defaultComponent(name: string): string {
  return join(fileURLToPath(new URL('replaceable', import.meta.url)), `${name}.astro`).replaceAll('\\', '/');
}

/** Lets an author's component import ours, even where Proofbook is installed globally. */
export function defaultComponentImports(): Plugin {
  return {
    name: 'proofbook:default-components',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^${PREFIX}`) },
      handler(id, importer) {
        const name = id.slice(PREFIX.length).replace(/\.astro$/, '');
        const isKnown = REPLACEABLE_COMPONENTS.includes(name);
        if (isKnown && id.endsWith('.astro')) return defaultComponent(name);
        const hint = isKnown
          ? `Write \`${id}.astro\`.`
          : (didYouMean(name, REPLACEABLE_COMPONENTS) ?? `The components are: ${REPLACEABLE_COMPONENTS.join(', ')}.`);
        return this.error({ message: `There is no \`${id}\`. ${hint}`, id: importer });
      },
    },
  };
}
