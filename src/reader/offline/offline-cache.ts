// One book's saved releases, in two caches that are named after its base. Files are kept by their content, so releases
// share what did not change, and one small note says which release is current.
import type { Manifest, SiteFile } from '../../shared/offline-manifest.ts';

/** `releases` holds manifests, `tabs` the release of each open tab, `neighbours` the books below this one's base. */
type Topic = 'current' | 'releases' | 'tabs' | 'neighbours';

export class OfflineCache {
  readonly base: string;
  readonly #files: string;
  readonly #notes: string;

  constructor(base: string) {
    this.base = new URL(base, location.href).pathname;
    this.#files = `proofbook-offline:1:files:${this.base}`;
    this.#notes = `proofbook-offline:1:notes:${this.base}`;
  }

  /** Tabs and the worker take turns to change the shelf. */
  async exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return navigator.locks.request(this.#notes, work);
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

  async note(topic: Topic, name: string, value: unknown): Promise<void> {
    await (await caches.open(this.#notes)).put(this.#key(topic, name), new Response(JSON.stringify(value)));
  }

  async forget(topic: Topic, name: string): Promise<void> {
    await (await caches.open(this.#notes)).delete(this.#key(topic, name));
  }

  names(topic: Topic): Promise<string[]> {
    return this.#list(this.#notes, topic);
  }

  file(file: SiteFile): Promise<Response | undefined> {
    return caches.match(this.#key('files', nameOf(file)), { cacheName: this.#files });
  }

  async keep(file: SiteFile, response: Response): Promise<void> {
    await (await caches.open(this.#files)).put(this.#key('files', nameOf(file)), response);
  }

  async missing(files: SiteFile[]): Promise<SiteFile[]> {
    const stored = new Set(await this.#list(this.#files, 'files'));
    return files.filter((file) => !stored.has(nameOf(file)));
  }

  /** Drops every release but these, and the files that only the dropped ones had. */
  async keepOnly(releases: (string | undefined)[]): Promise<void> {
    const unused = (await this.names('releases')).filter((release) => !releases.includes(release));
    if (unused.length === 0) return;
    const manifests = await Promise.all(releases.map((release) => (release ? this.manifest(release) : undefined)));
    const used = new Set(manifests.flatMap((manifest) => manifest?.files.map(nameOf) ?? []));
    const cache = await caches.open(this.#files);
    const stale = (await this.#list(this.#files, 'files')).filter((name) => !used.has(name));
    await Promise.all(stale.map((name) => cache.delete(this.#key('files', name))));
    await Promise.all(unused.map((release) => this.forget('releases', release)));
  }

  async clear(): Promise<void> {
    await caches.delete(this.#notes);
    await caches.delete(this.#files);
  }

  #key(folder: string, name: string): string {
    return `${this.base}offline/${folder}/${encodeURIComponent(name)}`;
  }

  // Reading never opens a cache, since that would create it.
  async #read<Value>(topic: Topic, name: string): Promise<Value | undefined> {
    return (await caches.match(this.#key(topic, name), { cacheName: this.#notes }))?.json();
  }

  async #list(cacheName: string, folder: string): Promise<string[]> {
    if (!(await caches.has(cacheName))) return [];
    const start = this.#key(folder, '');
    const paths = (await (await caches.open(cacheName)).keys()).map(({ url }) => new URL(url).pathname);
    return paths.filter((path) => path.startsWith(start)).map((path) => decodeURIComponent(path.slice(start.length)));
  }
}

/** The extension is part of it because the same bytes may be served as two types. */
function nameOf({ hash, path }: SiteFile): string {
  return hash + (/\.\w+$/.exec(path)?.[0] ?? '');
}
