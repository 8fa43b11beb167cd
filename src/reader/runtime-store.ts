// Fetches a runtime's files and keeps them in Cache Storage. Caching is optional, so storage errors are ignored.
import { RUNTIME_FILE, type Runtime } from '../shared/settings.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const STALL_SECONDS = 60;

const sizeOf = (url: string): number => Number(RUNTIME_FILE.exec(url)?.[2]);

/** One cache for each language and base, such as `proofbook-python:/course/`. */
export function runtimeCacheName({ files }: Runtime): string {
  const [url = ''] = Object.values(files);
  return `proofbook-${RUNTIME_FILE.exec(url)?.[1]}:${url.replace(RUNTIME_FILE, '')}`;
}

async function openCache(info: Runtime): Promise<Cache | undefined> {
  try {
    return await caches.open(runtimeCacheName(info));
  } catch {
    return undefined;
  }
}

export async function isRuntimeStored(info: Runtime): Promise<boolean> {
  const stored = (await (await openCache(info))?.keys().catch(() => [])) ?? [];
  return Object.values(info.files).every((url) => stored.some((request) => request.url === new Request(url).url));
}

/** Returns the decompressed files by name. Progress is scaled to the compressed size, however the host sends them. */
export async function loadRuntime(
  info: Runtime,
  onProgress: (bytes: number) => void,
  { signal, skip }: { signal?: AbortSignal; skip?: string } = {},
): Promise<Map<string, ArrayBuffer>> {
  const cache = await openCache(info);
  const urls = Object.values(info.files);
  const current = urls.map((url) => new Request(url).url);
  for (const request of (await cache?.keys().catch(() => [])) ?? []) {
    if (!current.includes(request.url)) await cache?.delete(request).catch(() => false);
  }

  const total = urls.reduce((sum, url) => sum + sizeOf(url), 0);
  const unpacked = new Map<string, number>();
  const abort = new AbortController();
  signal?.throwIfAborted();
  signal?.addEventListener('abort', () => abort.abort(), { signal: abort.signal });
  let stall: ReturnType<typeof setTimeout> | undefined;
  const advance = (url: string, bytes: number): void => {
    if (abort.signal.aborted) return;
    clearTimeout(stall);
    stall = setTimeout(() => abort.abort(), STALL_SECONDS * 1000);
    unpacked.set(url, Math.max(bytes, unpacked.get(url) ?? 0));
    onProgress(Math.round(([...unpacked.values()].reduce((sum, size) => sum + size) / total) * info.bytes));
  };
  const files = Object.entries(info.files)
    .filter(([name]) => name !== skip)
    .map(async ([name, url]) => {
      advance(url, 0);
      return [name, await loadFile(url, cache, abort.signal, (bytes) => advance(url, bytes))] as const;
    });
  try {
    return new Map(await Promise.all(files));
  } finally {
    abort.abort();
    clearTimeout(stall);
  }
}

async function loadFile(
  url: string,
  cache: Cache | undefined,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<ArrayBuffer> {
  try {
    const stored = await cache?.match(url);
    if (stored) return await unpack(stored, sizeOf(url), onProgress);
  } catch {
    await cache?.delete(url).catch(() => false);
  }
  // The HTTP cache would hold a second copy, and could serve a bad one for ever.
  const response = await fetch(url, { signal, cache: 'no-store' });
  const copy = response.clone();
  const data = await unpack(response, sizeOf(url), onProgress);
  await cache?.put(url, new Response(copy.body)).catch(() => undefined);
  return data;
}

/**
 * Throws if the file is incomplete. Some hosts serve it already decompressed, so the first byte is checked for gzip.
 */
async function unpack(response: Response, size: number, onProgress: (bytes: number) => void): Promise<ArrayBuffer> {
  if (!response.ok || !response.body) throw new Error(`Status ${response.status}`);
  const [head, body] = response.body.tee();
  const peek = head.getReader();
  const isPacked = (await peek.read()).value?.[0] === 0x1f;
  peek.cancel().catch(() => undefined);
  const reader = (isPacked ? body.pipeThrough<Bytes>(new DecompressionStream('gzip')) : body).getReader();
  const data = new Uint8Array(size);
  let length = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    data.set(chunk.value, length);
    length += chunk.value.length;
    onProgress(length);
  }
  if (length !== size) throw new Error('The file is incomplete.');
  return data.buffer;
}
