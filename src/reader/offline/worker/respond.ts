// Responds to requests from the saved book. A new page is served from the current release, and everything that the page
// loads later is served from that same release.
import { NOT_FOUND_FILE, type SiteFile } from '../../../shared/offline-manifest.ts';
import { fetchFile } from '../download.ts';
import { FROM_NETWORK, offlineCache, type FetchEvent } from './scope.ts';

type Files = Map<string, SiteFile>;

const releases = new Map<string, Files>();

export async function respond(event: FetchEvent, path: string): Promise<Response> {
  const { request, clientId, resultingClientId } = event;
  const isPage = request.mode === 'navigate';
  const release = await releaseFor(isPage ? '' : clientId).catch(() => undefined);
  if (!release) return fetch(request);
  const files = await filesOf(release);
  const recordSource = async (source: string, response: Response): Promise<Response> => {
    // Errors are ignored, so that pages still load when storage is full.
    if (resultingClientId) await offlineCache.write('tabs', resultingClientId, source).catch(() => undefined);
    return response;
  };

  const file = files.get(path.replace(/(^|\/)$/, '$1index.html'));
  if (!file && files.has(`${path}/index.html`)) {
    const url = new URL(request.url);
    url.pathname += '/';
    return Response.redirect(url);
  }
  const saved = file && (await read(file));
  if (saved) return recordSource(release, await applyRange(request, saved));
  // Do not fall back to the network: the host may have another release's file at this path.
  if (file && !isPage) return Response.error();

  try {
    return await recordSource(FROM_NETWORK, await fetch(request));
  } catch {
    const notFound = isPage && !file && (await belongsToBook(path, files)) && files.get(NOT_FOUND_FILE);
    const page = notFound && (await read(notFound));
    return page
      ? recordSource(release, new Response(page.body, { status: 404, headers: page.headers }))
      : Response.error();
  }
}

async function releaseFor(client: string): Promise<string | undefined> {
  return (client && (await offlineCache.releaseOfTab(client))) || offlineCache.current();
}

async function filesOf(release: string): Promise<Files> {
  const known = releases.get(release);
  if (known) return known;
  const manifest = await offlineCache.manifest(release);
  const files = new Map(manifest?.files.map((file) => [file.path.normalize(), file]));
  if (manifest) releases.set(release, files);
  return files;
}

/** Reads a file from the cache. A missing file is downloaded again, if the host still has the same content. */
async function read(file: SiteFile): Promise<Response | undefined> {
  const saved = await offlineCache.file(file);
  if (saved) return saved;
  const fetched = await fetchFile(offlineCache.base, file).catch(() => undefined);
  if (fetched) await offlineCache.putFile(file, fetched.clone()).catch(() => undefined);
  return fetched;
}

/**
 * Whether this book's 404 page should be shown for an unknown path. It should not for a nested book's path or, if this
 * book is at the origin's root, for an unknown folder, which may be another site.
 */
async function belongsToBook(path: string, files: Files): Promise<boolean> {
  if ((await offlineCache.names('neighbours')).some((base) => `${path}/`.startsWith(base))) return false;
  const folder = `${path.split('/')[0]}/`;
  return offlineCache.base !== '/' || [...files.keys()].some((known) => known.startsWith(folder));
}

/** Applies the request's `Range` header to a saved file. Seeking in audio and video needs this. */
async function applyRange(request: Request, whole: Response): Promise<Response> {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get('Range') ?? '') ?? [];
  if (!first) return whole;
  const body = await whole.blob();
  const part = body.slice(Number(first), last ? Number(last) + 1 : undefined);
  if (part.size === 0) return new Response(null, { status: 416, headers: { 'Content-Range': `bytes */${body.size}` } });
  const headers = new Headers(whole.headers);
  headers.set('Content-Range', `bytes ${first}-${Number(first) + part.size - 1}/${body.size}`);
  return new Response(part, { status: 206, headers });
}
