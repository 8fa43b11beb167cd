import { identity, isRecord, VERSION, type ProgressRecord } from './record.ts';

export type StorageProblem = 'blocked' | 'full' | 'unreadable' | 'newer';

const QUARANTINE_PREFIX = 'aside:';

export function randomId(): string {
  // `crypto.randomUUID` is missing from pages served over plain HTTP.
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36).padStart(7, '0')).join('');
}

/**
 * Stores each record under its own random key. No key is written twice, so tabs cannot overwrite each other, and a
 * corrupt entry loses only one record. A record that cannot be saved stays in memory and is retried on the next change.
 */
export class RecordStorage {
  readonly problems = new Set<StorageProblem>();
  readonly #prefix: string;
  readonly #open: () => Storage;
  #records = new Map<string, ProgressRecord>();
  #unsaved = new Map<string, ProgressRecord>();
  /** Keys to remove once the records that replace them have been saved. */
  #replaced = new Set<string>();

  constructor(bookId: string, open: () => Storage) {
    this.#prefix = `proofbook:progress:${JSON.stringify(bookId)}:`;
    this.#open = open;
    this.refresh();
  }

  records(): Iterable<ProgressRecord> {
    return this.#records.values();
  }

  /** Reads storage again, to pick up changes made by other tabs. */
  refresh(): void {
    this.#use((storage) => {
      const records = new Map(this.#unsaved);
      for (const key of this.#keys(storage)) {
        if (this.#replaced.has(key) || key.startsWith(this.#prefix + QUARANTINE_PREFIX)) continue;
        const record = this.#records.get(key) ?? this.#read(storage, key);
        if (record) records.set(key, record);
      }
      this.#records = records;
    });
  }

  change(added: ProgressRecord[], removed: ProgressRecord[]): void {
    for (const [key, record] of this.#records) {
      if (!removed.some((other) => other.at === record.at && identity(other) === identity(record))) continue;
      this.#records.delete(key);
      if (!this.#unsaved.delete(key)) this.#replaced.add(key);
    }
    for (const record of added) {
      const key = this.#prefix + randomId();
      this.#records.set(key, record);
      this.#unsaved.set(key, record);
    }
    for (const [key, record] of this.#unsaved) {
      this.#use((storage) => {
        storage.setItem(key, JSON.stringify({ version: VERSION, record }));
        this.#unsaved.delete(key);
      });
    }
    if (this.#unsaved.size > 0) return;
    this.#use((storage) => {
      for (const key of this.#replaced) storage.removeItem(key);
      this.#replaced.clear();
      this.problems.delete('full');
      this.problems.delete('blocked');
    });
  }

  /** The keys and raw values that could not be read. */
  unreadable(): [string, string][] {
    const found: [string, string][] = [];
    this.#use((storage) => {
      for (const key of this.#keys(storage)) {
        const raw = storage.getItem(key) ?? '';
        if (decode(raw) === 'unreadable') found.push([key, raw]);
      }
    });
    return found;
  }

  /** Removes all of this book's data, except what a newer version wrote. */
  erase(): void {
    for (const collection of [this.#records, this.#unsaved, this.#replaced, this.problems]) collection.clear();
    this.#use((storage) => {
      for (const key of this.#keys(storage)) {
        if (decode(storage.getItem(key) ?? '') === 'newer') this.problems.add('newer');
        else storage.removeItem(key);
      }
    });
  }

  #keys(storage: Storage): string[] {
    return Object.keys(storage).filter((key) => key.startsWith(this.#prefix));
  }

  #read(storage: Storage, key: string): ProgressRecord | undefined {
    const raw = storage.getItem(key);
    if (raw === null) return;
    const found = decode(raw);
    if (typeof found === 'object') return found;
    this.problems.add(found);
    if (found === 'newer') return;
    // Moves the unreadable entry to a quarantine key. If storage is full it stays under its old key, so nothing is
    // lost.
    this.#use(() => {
      storage.setItem(this.#prefix + QUARANTINE_PREFIX + randomId(), raw);
      storage.removeItem(key);
    });
  }

  #use(action: (storage: Storage) => void): void {
    try {
      action(this.#open());
    } catch (error) {
      this.problems.add((error as Error).name === 'QuotaExceededError' ? 'full' : 'blocked');
    }
  }
}

function decode(raw: string): ProgressRecord | 'newer' | 'unreadable' {
  try {
    const { version, record } = JSON.parse(raw) as { version: number; record: unknown };
    if (version > VERSION) return 'newer';
    return version === VERSION && isRecord(record) ? record : 'unreadable';
  } catch {
    return 'unreadable';
  }
}
