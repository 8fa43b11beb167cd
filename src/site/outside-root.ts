import { existsSync } from 'node:fs';
import type { Plugin } from 'vite';

/**
 * Astro treats an absolute path that shares only `/` with the project root as relative to that root, and then cannot
 * find the component's styles and scripts. This plugin marks such paths as absolute before Astro's loader sees them.
 */
export function componentsOutsideRoot(): Plugin {
  return {
    name: 'proofbook:outside-root',
    configResolved({ plugins }) {
      const loadPart = plugins.find(({ name }) => name === 'astro:build')?.load;
      if (typeof loadPart !== 'object') return;
      const { handler } = loadPart;
      loadPart.handler = function (id, options) {
        const isAbsolute = id.startsWith('/') && existsSync(id.replace(/\?.*/, ''));
        return handler.call(this, isAbsolute ? `/@fs${id}` : id, options);
      };
    },
  };
}
