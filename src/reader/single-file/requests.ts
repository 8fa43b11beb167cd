// Answers from the file what the page's scripts would ask of the site.
import { pageRoute, targetOf } from '../../shared/single-file/address.ts';
import type { Files } from './files.ts';

export function answerFetch(files: Files, page: string): void {
  const fetchElsewhere = fetch;
  globalThis.fetch = async (input, options) => {
    const url = input instanceof Request ? input.url : String(input);
    if (/^(blob|data):/.test(url)) return fetchElsewhere(input, options);
    const target = targetOf(files.base, page, url);
    if (!target) throw new TypeError(`${url} is not in this file.`);
    const blob = files.blob(target.route) ?? files.blob(pageRoute(target.route));
    return new Response(blob, { status: blob ? 200 : 404 });
  };
}

/** An element starts to load as soon as it has its address, so the address is changed on its way in. */
export function answerElements(files: Files, page: string): void {
  function inFile(url: string): string {
    const target = targetOf(files.base, page, url);
    return target && files.packed.has(target.route) ? files.url(target.route) : url;
  }
  const loaders = [
    [HTMLLinkElement, 'href'],
    [HTMLScriptElement, 'src'],
    [HTMLImageElement, 'src'],
    [HTMLMediaElement, 'src'],
    [HTMLSourceElement, 'src'],
  ] as const;
  for (const [{ prototype }, attribute] of loaders) {
    Object.defineProperty(prototype, attribute, {
      set(this: Element, url: string) {
        this.setAttribute(attribute, url);
      },
    });
    prototype.setAttribute = function (name, value) {
      Element.prototype.setAttribute.call(this, name, name === attribute ? inFile(value) : value);
    };
  }
}
