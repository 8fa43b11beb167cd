// Runs while the file is being parsed, and hands the parser the page that the address names. As nothing here waits,
// the browser treats it like any page: history, scroll, focus and the order of scripts are its own.
import { routeInQuery } from '../../shared/single-file/address.ts';
import { NOT_FOUND, PACK_ID, type Pack } from '../../shared/single-file/contract.ts';
import { Files } from './files.ts';
import { redirectNewLinks } from './links.ts';
import { serveModules } from './modules.ts';
import { answerElements, answerFetch } from './requests.ts';

const holder = document.getElementById(PACK_ID);
const files = new Files(JSON.parse(holder?.textContent ?? '') as Pack);
holder?.remove();
document.querySelector('title')?.remove();
// Scripts that look for a service worker then leave it alone.
Reflect.deleteProperty(Navigator.prototype, 'serviceWorker');

const page = routeInQuery(location.search);
serveModules(files);
answerFetch(files, page);
answerElements(files, page);
document.write(files.text(files.packed.has(page) ? page : NOT_FOUND));
// Watching the parser add each element would slow a long chapter.
document.addEventListener('readystatechange', () => redirectNewLinks(files, page), { once: true });
