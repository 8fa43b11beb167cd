import { pageAddress, pageRoute, staysInFile, targetOf } from '../../shared/single-file/address.ts';
import type { Files } from './files.ts';

/** Rewrites links that scripts create, such as search results, to point inside the single file. */
export function redirectNewLinks(files: Files, page: string): void {
  function redirect(link: Element): void {
    const href = link.getAttribute('href');
    if (!(link instanceof HTMLAnchorElement) || href === null || staysInFile(href)) return;
    const target = targetOf(files.base, page, href);
    if (!target) return;
    if (files.packed.has(pageRoute(target.route)) || !files.packed.has(target.route)) {
      link.href = pageAddress(target);
    } else {
      link.href = files.url(target.route);
      link.download ||= target.route.replace(/.*\//, '');
    }
  }

  for (const link of [...document.links]) redirect(link);
  new MutationObserver((changes) => {
    for (const { type, target, addedNodes } of changes) {
      for (const node of type === 'attributes' ? [target] : addedNodes) {
        if (node instanceof Element) [node, ...node.querySelectorAll('a[href]')].forEach(redirect);
      }
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['href'] });
}
