// Marks each call of a `dispatch` table in the listing's code, and shows the call's row when the reader asks.
import { element } from '../../../reader/dom.ts';
import { placeCard } from '../../../reader/place-card.ts';
import type { Range } from '../../../shared/search/tokens.ts';

/** Long enough that a pointer which only crosses a call opens nothing, and that it can cross the gap to the card. */
const HOVER_MS = 200;

/** As a popover, it closes on Escape and on a press outside it. */
const card = element('div', { class: 'call-card', popover: 'auto', 'aria-hidden': 'true' });
let asked: HTMLElement | undefined;
let count = 0;

const numbersIn = (text = ''): number[] => text.split(' ').map(Number);

function clearMarks(): void {
  asked?.removeAttribute('data-asked');
  for (const line of document.querySelectorAll('[data-runs]')) line.removeAttribute('data-runs');
}

function open(mark: HTMLElement, answer: Element, lines: HTMLElement[]): void {
  if (!card.isConnected) document.body.append(card);
  clearMarks();
  (asked = mark).dataset.asked = '';
  const marked = [...answer.querySelectorAll<HTMLElement>('[data-lines]')].flatMap(({ dataset }) => {
    const [first = 1, last] = numbersIn(dataset.lines);
    return lines.slice(first - 1, last);
  });
  for (const line of marked) line.dataset.runs = '';
  card.replaceChildren(...answer.cloneNode(true).childNodes);
  card.togglePopover(true);
  // The card should not cover the lines that it is about.
  const { top } = mark.getBoundingClientRect();
  const shown = marked.filter(({ hidden }) => !hidden);
  placeCard(card, mark, shown.length > 0 && shown.every((line) => line.getBoundingClientRect().top > top));
}

function closeSoon({ pointerType }: PointerEvent): void {
  const isWanted = (): boolean => card.matches(':hover') || Boolean(asked?.matches(':hover, :focus'));
  if (pointerType !== 'touch') setTimeout(() => isWanted() || card.togglePopover(false), HOVER_MS);
}

card.addEventListener('beforetoggle', ({ newState }) => newState === 'closed' && clearMarks());
card.addEventListener('pointerleave', closeSoon);

/** Wraps some characters of a line, which may lie in several of the highlighter's elements. */
function wrap(line: HTMLElement, start: number, end: number): HTMLElement {
  const range = new Range();
  const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  for (
    let offset = 0, text = texts.nextNode() as Text | null;
    text && offset < end;
    text = texts.nextNode() as Text | null
  ) {
    if (offset <= start) range.setStart(text, Math.min(start - offset, text.length));
    range.setEnd(text, Math.min(end - offset, text.length));
    offset += text.length;
  }
  const mark = element('span', { class: 'call-mark', tabindex: '0', role: 'button' });
  mark.append(range.extractContents());
  range.insertNode(mark);
  return mark;
}

function markCall(row: HTMLElement, lines: HTMLElement[]): HTMLElement[] {
  const [line = 0, column = 0, length = 0] = numbersIn(row.dataset.call);
  const [place, answer] = [lines[line - 1], row.lastElementChild];
  if (!place || !answer) return [];
  const mark = wrap(place, column, column + length);
  const show = (): void => open(mark, answer, lines);
  // A closed table is not read out, even by reference, so the description is a copy of its text.
  const description = element('span', { id: `pb-call-${++count}`, hidden: '' }, answer.textContent);
  row.closest('pb-view')?.append(description);
  mark.setAttribute('aria-describedby', description.id);
  mark.addEventListener('focus', () => mark.matches(':focus-visible') && show());
  mark.addEventListener('click', () => getSelection()?.isCollapsed !== false && show());
  mark.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    show();
  });
  mark.addEventListener('blur', () => asked === mark && !card.matches(':hover') && card.togglePopover(false));
  mark.addEventListener('pointerleave', closeSoon);
  mark.addEventListener('pointerenter', ({ pointerType, buttons }) => {
    // A button is down while the reader selects text.
    if (pointerType !== 'touch' && buttons === 0) setTimeout(() => mark.matches(':hover') && show(), HOVER_MS);
  });
  return [mark];
}

/** An exercise hides a view until it is solved, and the marks would give the answer away too. */
class ViewElement extends HTMLElement {
  static observedAttributes = ['hidden'];
  #marks: HTMLElement[] = [];

  connectedCallback(): void {
    this.attributeChangedCallback();
  }

  attributeChangedCallback(): void {
    for (const mark of this.#marks) mark.replaceWith(...mark.childNodes);
    const lines = [
      ...(this.parentElement?.querySelectorAll<HTMLElement>(':scope > pre:not(.output) [data-line]') ?? []),
    ];
    const rows = this.hidden ? [] : [...this.querySelectorAll<HTMLElement>('[data-call]')];
    this.#marks = rows.flatMap((row) => markCall(row, lines));
  }
}

if (!customElements.get('pb-view')) customElements.define('pb-view', ViewElement);
