// A new page comes from the current release. All that it loads later comes from that same release.
import { NOT_FOUND_FILE, type SiteFile } from '../../../shared/offline-manifest.ts';
import { fetchFile } from '../download.ts';
import { inRange } from './range.ts';
import { ON_HOST, offlineCache, type FetchEvent } from './scope.ts';

type Files = Map<string, SiteFile>;

const releases = new Map<string, Files>();

export async function answer(event: FetchEvent, path: string): Promise<Response> {
  const { request, clientId, resultingClientId } = event;
  const isPage = request.mode === 'navigate';
  const release = await releaseFor(isPage ? '' : clientId).catch(() => undefined);
  if (!release) return fetch(request);
  const files = await filesOf(release);
  const from = async (source: string, response: Response): Promise<Response> => {
    // Full storage must not stop the reading.
    if (resultingClientId) await offlineCache.note('tabs', resultingClientId, source).catch(() => undefined);
    return response;
  };

  const file = files.get(path.replace(/(^|\/)$/, '$1index.html'));
  if (!file && files.has(`${path}/index.html`)) {
    const url = new URL(request.url);
    url.pathname += '/';
    return Response.redirect(url);
  }
  const saved = file && (await read(file));
  if (saved) return from(release, await inRange(request, saved));
  // The host may have another release's file under this name.
  if (file && !isPage) return Response.error();

  try {
    return await from(ON_HOST, await fetch(request));
  } catch {
    const notFound = isPage && !file && (await isOurs(path, files)) && files.get(NOT_FOUND_FILE);
    const page = notFound && (await read(notFound));
    return page ? from(release, new Response(page.body, { status: 404, headers: page.headers })) : Response.error();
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

/** A file that has gone from the shelf is put back, if the host still has that very file. */
async function read(file: SiteFile): Promise<Response | undefined> {
  const saved = await offlineCache.file(file);
  if (saved) return saved;
  const fetched = await fetchFile(offlineCache.base, file).catch(() => undefined);
  if (fetched) await offlineCache.keep(file, fetched.clone()).catch(() => undefined);
  return fetched;
}

/** Whether an unknown address is this book's to call missing. At the top of an origin, any other folder may be a site. */
async function isOurs(path: string, files: Files): Promise<boolean> {
  if ((await offlineCache.names('neighbours')).some((base) => `${path}/`.startsWith(base))) return false;
  const folder = `${path.split('/')[0]}/`;
  return offlineCache.base !== '/' || [...files.keys()].some((known) => known.startsWith(folder));
}
