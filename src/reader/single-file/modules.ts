import { siteUrl, targetOf } from '../../shared/single-file/address.ts';
import { MODULE_HOOK, SCRIPT_TYPE } from '../../shared/single-file/contract.ts';
import type { Files } from './files.ts';

/** Lets the site's scripts import each other by the addresses that they have on the site. */
export function serveModules(files: Files): void {
  const { base } = files;
  const scripts = [...files.packed].filter(([, { type }]) => type === SCRIPT_TYPE);
  const imports = Object.fromEntries(scripts.map(([route]) => [siteUrl(base, route), files.url(route)]));
  const map = Object.assign(document.createElement('script'), { type: 'importmap' });
  map.textContent = JSON.stringify({ imports });
  document.head.append(map);

  function metaOf(from: string): object {
    const url = siteUrl(base, from);
    return {
      url,
      resolve: (specifier: string) => new URL(specifier, url).href,
      import(specifier: string): Promise<unknown> {
        const target = targetOf(base, from, specifier);
        return import(/* @vite-ignore */ target ? files.url(target.route) : specifier);
      },
    };
  }
  Object.assign(globalThis, { [MODULE_HOOK]: metaOf });
}
