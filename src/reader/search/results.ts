import { format } from '../../shared/format.ts';
import type { SearchStrings } from '../../shared/strings/search.ts';
import { element } from '../dom.ts';
import type { BookIndex } from './engine.ts';
import type { Result } from './result.ts';
import { search } from './search.ts';
import { resultOption, type View } from './view.ts';

export interface SearchOptions {
  strings: SearchStrings;
  /** Called when the dialog first opens, and again after a failure. */
  loadIndex: () => Promise<BookIndex>;
  /** The link for a route such as `/chapters/dispatch/#vtables`. */
  resultUrl: (route: string) => string;
}

/** One query's results. One extra result is loaded, to know whether there is another page. */
interface Run {
  query: string;
  source?: AsyncGenerator<Result, void>;
  results: Result[];
  shown: number;
  loading?: Promise<void>;
}

const PAGE = 8;

/** Fills the list, a page at a time, and keeps the selection and the status line. */
export class ResultList {
  readonly #view: View;
  readonly #options: SearchOptions;
  #index: Promise<BookIndex> | undefined;
  #run: Run = { query: '', results: [], shown: 0 };
  #selected = 0;

  constructor(view: View, options: SearchOptions) {
    this.#view = view;
    this.#options = options;
  }

  get selected(): HTMLAnchorElement | undefined {
    return this.#view.list.querySelectorAll('a')[this.#selected];
  }

  /** Resolves when the list shows the results for what is in the field. */
  async update(): Promise<void> {
    const query = this.#view.input.value.trim();
    if (query === this.#run.query && this.#index) return this.#run.loading;
    this.#run = { query, results: [], shown: 0 };
    if (query && this.#view.list.hidden) this.#view.status.textContent = this.#options.strings.searchBusy;
    return this.#extend(this.#run);
  }

  /** Shows the next page and selects its first result. */
  showMore(): Promise<void> {
    return this.#extend(this.#run);
  }

  move(step: 1 | -1): void {
    const next = this.#selected + step;
    if (next === this.#run.shown && !this.#view.more.hidden) void this.showMore();
    else if (next >= 0 && next < this.#run.shown) this.#select(next);
  }

  #extend(run: Run): Promise<void> {
    run.loading ??= this.#read(run).finally(() => delete run.loading);
    return run.loading;
  }

  async #read(run: Run): Promise<void> {
    try {
      run.source ??= search(await (this.#index ??= this.#options.loadIndex()), run.query);
      while (run === this.#run && run.results.length <= run.shown + PAGE) {
        const next = await run.source.next();
        if (next.done) break;
        run.results.push(next.value);
      }
      if (run === this.#run) this.#show(run);
    } catch (error) {
      if (run !== this.#run) return;
      console.error(error);
      this.#index = undefined;
      this.#show({ query: '', results: [], shown: 0 });
      this.#view.status.textContent = this.#options.strings.searchFailed;
    }
  }

  #show(run: Run): void {
    const { list, more, input, status } = this.#view;
    const first = run.shown;
    run.shown = Math.min(first + PAGE, run.results.length);
    if (first === 0) list.replaceChildren();
    run.results.slice(first, run.shown).forEach((result, at) => {
      list.append(resultOption(result, this.#options.resultUrl(result.route), first + at, this.#options.strings));
    });
    list.hidden = run.shown === 0;
    more.hidden = run.shown === run.results.length;
    input.setAttribute('aria-expanded', String(!list.hidden));
    this.#select(first);

    const { searchNothing, searchCount, searchCountSoFar, searchCorrected } = this.#options.strings;
    const summary = more.hidden ? searchCount : searchCountSoFar;
    const values = { query: run.query, count: run.shown };
    const searched = run.results[0]?.searched;
    status.replaceChildren(
      ...(searched ? [element('strong', {}, format(searchCorrected, { query: searched })), ' '] : []),
      run.query && format(list.hidden ? searchNothing : summary, values),
    );
  }

  #select(position: number): void {
    this.selected?.setAttribute('aria-selected', 'false');
    this.#selected = position;
    const option = this.selected;
    if (!option) return this.#view.input.removeAttribute('aria-activedescendant');
    option.setAttribute('aria-selected', 'true');
    option.scrollIntoView({ block: 'nearest' });
    this.#view.input.setAttribute('aria-activedescendant', option.id);
  }
}
