/** The dialog's elements. Content from the book or the reader is inserted as text, never as HTML. */
import type { SearchStrings } from '../../shared/strings/search.ts';
import { element } from '../dom.ts';
import type { Piece } from './excerpt.ts';
import type { Result } from './result.ts';
import styles from './search.css?inline';

const KINDS = { chapter: 'searchKindChapter', exercise: 'searchKindExercise', glossary: 'searchKindGlossary' } as const;

export interface View {
  dialog: HTMLDialogElement;
  input: HTMLInputElement;
  close: HTMLButtonElement;
  status: HTMLElement;
  list: HTMLElement;
  more: HTMLButtonElement;
}

export function mountView(strings: SearchStrings): View {
  const input = element('input', {
    type: 'text',
    role: 'combobox',
    dir: 'auto',
    placeholder: strings.searchPlaceholder,
    autocomplete: 'off',
    autocapitalize: 'off',
    autocorrect: 'off',
    spellcheck: 'false',
    inputmode: 'search',
    'aria-label': strings.search,
    'aria-autocomplete': 'list',
    'aria-controls': 'search:results',
    'aria-expanded': 'false',
  });
  const close = element('button', { type: 'button' }, strings.searchClose);
  const status = element('p', { role: 'status' });
  // No heading's id has a colon, so these ids cannot clash with the book's.
  const list = element('div', {
    id: 'search:results',
    role: 'listbox',
    'aria-label': strings.searchResults,
    hidden: '',
  });
  const more = element('button', { type: 'button', class: 'search-more', hidden: '' }, strings.searchMore);
  const bar = element('div', { class: 'search-bar' }, input, close);
  const dialog = element('dialog', { class: 'search-dialog', 'aria-label': strings.search }, bar, status, list, more);
  document.head.append(element('style', {}, styles));
  document.body.append(dialog);
  return { dialog, input, close, status, list, more };
}

export function resultOption(
  result: Result,
  href: string,
  position: number,
  strings: SearchStrings,
): HTMLAnchorElement {
  const { kind, pageTitle, heading, excerpt } = result;
  // The glossary's title would only repeat its kind.
  const page = heading.length > 0 && kind !== 'glossary' ? [' ', line('search-page', pageTitle)] : [];
  return element(
    'a',
    { href, id: `search:result-${position}`, role: 'option', tabindex: '-1', 'aria-selected': 'false' },
    element('div', { class: 'search-place' }, element('span', { class: 'search-kind' }, strings[KINDS[kind]]), ...page),
    line('search-heading', heading.length > 0 ? heading : pageTitle),
    line('search-excerpt', excerpt),
  );
}

function line(className: string, pieces: Piece[]): HTMLElement {
  const row = element('div', { class: className });
  pieces.forEach(({ text, code, marked }, at) => {
    // One element for a stretch of code keeps it in order inside right-to-left text.
    if (code && !pieces[at - 1]?.code) row.append(element('code', { dir: 'ltr' }));
    (code ? row.lastElementChild : row)?.append(marked ? element('mark', {}, text) : text);
  });
  return row;
}
