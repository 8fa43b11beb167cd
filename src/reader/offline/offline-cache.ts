// Stores one book's saved releases in two caches named after its base: one for files and one for metadata. Files are
// keyed by content hash, so releases share unchanged files. One metadata entry names the current release.
import type { Manifest, SiteFile } from '../../shared/offline-manifest.ts';

/** `releases` holds manifests, `tabs` the release of each open tab, `neighbours` the books nested under this base. */
type Category = 'current' | 'releases' | 'tabs' | 'neighbours';

export class OfflineCache {
  readonly base: string;
  readonly #fileCache: string;
  readonly #metadataCache: string;

  constructor(base: string) {
    this.base = new URL(base, location.href).pathname;
    this.#fileCache = `proofbook-offline:1:files:${this.base}`;
    this.#metadataCache = `proofbook-offline:1:notes:${this.base}`;
  }

  /** Runs `work` under a lock, so that tabs and the worker never change the cache at the same time. */
  async withLock<Result>(work: () => Promise<Result>): Promise<Result> {
    return navigator.locks.request(this.#metadataCache, work);
  }

  current(): Promise<string | undefined> {
    return this.#read('current', '');
  }

  manifest(release: string): Promise<Manifest | undefined> {
    return this.#read('releases', release);
  }

  releaseOfTab(client: string): Promise<string | undefined> {
    return this.#read('tabs', client);
  }

  async write(category: Category, name: string, value: unknown): Promise<void> {
    await (await caches.open(this.#metadataCache)).put(this.#key(category, name), new Response(JSON.stringify(value)));
  }

  async delete(category: Category, name: string): Promise<void> {
    await (await caches.open(this.#metadataCache)).delete(this.#key(category, name));
  }

  names(category: Category): Promise<string[]> {
    return this.#list(this.#metadataCache, category);
  }

  file(file: SiteFile): Promise<Response | undefined> {
    return caches.match(this.#key('files', nameOf(file)), { cacheName: this.#fileCache });
  }

  async putFile(file: SiteFile, response: Response): Promise<void> {
    await (await caches.open(this.#fileCache)).put(this.#key('files', nameOf(file)), response);
  }

  async missing(files: SiteFile[]): Promise<SiteFile[]> {
    const stored = new Set(await this.#list(this.#fileCache, 'files'));
    return files.filter((file) => !stored.has(nameOf(file)));
  }

  /** Deletes all other releases, and the files that only those releases use. */
  async keepOnly(releases: (string | undefined)[]): Promise<void> {
    const unused = (await this.names('releases')).filter((release) => !releases.includes(release));
    if (unused.length === 0) return;
    const manifests = await Promise.all(releases.map((release) => (release ? this.manifest(release) : undefined)));
    const used = new Set(manifests.flatMap((manifest) => manifest?.files.map(nameOf) ?? []));
    const cache = await caches.open(this.#fileCache);
    const stale = (await this.#list(this.#fileCache, 'files')).filter((name) => !used.has(name));
    await Promise.all(stale.map((name) => cache.delete(this.#key('files', name))));
    await Promise.all(unused.map((release) => this.delete('releases', release)));
  }

  async clear(): Promise<void> {
    await caches.delete(this.#metadataCache);
    await caches.delete(this.#fileCache);
  }

  #key(folder: string, name: string): string {
    return `${this.base}offline/${folder}/${encodeURIComponent(name)}`;
  }

  // Reading never opens a cache, since that would create it.
  async #read<Value>(category: Category, name: string): Promise<Value | undefined> {
    return (await caches.match(this.#key(category, name), { cacheName: this.#metadataCache }))?.json();
  }

  async #list(cacheName: string, folder: string): Promise<string[]> {
    if (!(await caches.has(cacheName))) return [];
    const start = this.#key(folder, '');
    const paths = (await (await caches.open(cacheName)).keys()).map(({ url }) => new URL(url).pathname);
    return paths.filter((path) => path.startsWith(start)).map((path) => decodeURIComponent(path.slice(start.length)));
  }
}

/** A file's name in the cache. It includes the extension, because the same bytes may be served with two MIME types. */
function nameOf({ hash, path }: SiteFile): string {
  return hash + (/\.\w+$/.exec(path)?.[0] ?? '');
}
