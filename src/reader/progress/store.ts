import type { Answer } from '../../shared/grading.ts';
import type { MovedIds } from '../../shared/settings.ts';
import { settings } from '../settings.ts';
import { ProgressHistory, type ExerciseProgress } from './history.ts';
import { LAST_TIME, type ProgressRecord, type RecordOf } from './record.ts';
import { RecordStorage } from './storage.ts';

/** One tab's view of a learner's progress in one book. No method throws; failures appear in `storage.problems`. */
export class ProgressStore {
  readonly storage: RecordStorage;
  history: ProgressHistory;
  readonly #moved: MovedIds | undefined;
  #events = new EventTarget();
  #lastTime = 0;
  /** For each exercise, the draft that this tab's next save replaces. Drafts from other tabs or devices are kept. */
  #ownDrafts: Map<string, RecordOf<'draft'>>;

  constructor(storage: RecordStorage, moved?: MovedIds) {
    this.#moved = moved;
    this.storage = storage;
    this.history = new ProgressHistory(storage.records(), this.#moved);
    this.#ownDrafts = new Map(this.history.all('draft').map((draft) => [this.history.idOf(draft), draft]));
  }

  exercise(id: string): ExerciseProgress {
    return this.history.exercise(id);
  }

  recordAttempt(id: string, answer: Answer, correct: boolean): void {
    this.change([{ type: 'attempt', id, at: this.now(), answer: [...answer], correct }]);
  }

  recordShown(id: string): void {
    this.change([{ type: 'shown', id, at: this.now() }]);
  }

  saveDraft(id: string, answer: Answer): void {
    const own = this.#ownDrafts.get(id);
    const at = this.now(this.history.all('draft', id));
    const draft: RecordOf<'draft'> = { type: 'draft', id, at, answer: [...answer] };
    this.#ownDrafts.set(id, draft);
    this.change([draft], own && [own]);
  }

  setRead(id: string, read: boolean): void {
    const earlier = this.history.all('chapter', id);
    this.change([{ type: 'chapter', id, at: this.now(earlier), read }], earlier);
  }

  setPlace(id: string, section: string, exercise?: string): void {
    const earlier = this.history.all('place');
    this.change([{ type: 'place', id, at: this.now(earlier), section, ...(exercise && { exercise }) }], earlier);
  }

  change(added: ProgressRecord[], removed: ProgressRecord[] = []): void {
    this.storage.change(added, removed);
    this.refresh();
  }

  /** Reads storage again and tells the listeners. */
  refresh(): void {
    this.storage.refresh();
    this.history = new ProgressHistory(this.storage.records(), this.#moved);
    this.#events.dispatchEvent(new Event('change'));
  }

  /** Calls `listener` after each change, in this tab or another. Returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.#events.addEventListener('change', listener);
    return () => this.#events.removeEventListener('change', listener);
  }

  /**
   * A timestamp for a new record. It is later than this tab's previous one, and later than the `superseded` records
   * (oldest first), even if those came from a device whose clock was ahead.
   */
  now(superseded: ProgressRecord[] = []): number {
    this.#lastTime = Math.max(Date.now(), this.#lastTime + 1);
    return Math.min(Math.max(this.#lastTime, (superseded.at(-1)?.at ?? 0) + 1), LAST_TIME);
  }
}

let store: ProgressStore | undefined;

/** The page's one store. */
export function progress(): ProgressStore {
  if (!store) {
    store = new ProgressStore(new RecordStorage(settings().bookId, () => localStorage), settings().moved);
    // A page restored from the back/forward cache has missed the storage events fired while it was there.
    for (const event of ['storage', 'pageshow']) addEventListener(event, () => store?.refresh());
  }
  return store;
}
