/** The card that shows a term's definition. As a popover, it closes on Escape and on a press outside it. */
import { element } from '../dom.ts';
import { placeCard } from '../place-card.ts';
import styles from './card.css?inline';

/** Long enough that a pointer which only crosses a term opens nothing, and that it can cross the gap to the card. */
const HOVER_MS = 250;

const card = element('div', { id: 'term:card', class: 'term-card', popover: 'auto', role: 'tooltip' });
let current: HTMLElement | undefined;

document.head.append(element('style', {}, styles));
document.body.append(card);
card.addEventListener('pointerleave', closeSoon);
addEventListener('resize', () => card.hidePopover());

/** `cause` is the type of the event. */
export function showCard(term: HTMLAnchorElement, cause: string): void {
  if (cause === 'pointerover') setTimeout(() => term.matches(':hover') && open(term), HOVER_MS);
  else if (cause === 'click' || term.matches(':focus-visible')) open(term);
}

function open(term: HTMLAnchorElement): void {
  const definition = element('div', { id: 'term:definition' });
  // The build rendered this from the book's own text.
  definition.innerHTML = term.dataset.definition ?? '';
  card.replaceChildren(element('a', { href: term.href, tabindex: '-1' }, term.dataset.term ?? ''), definition);
  current?.removeAttribute('aria-describedby');
  current = term;
  term.setAttribute('aria-describedby', definition.id);
  term.addEventListener('pointerleave', closeSoon);
  term.addEventListener('blur', closeOnBlur);
  card.togglePopover(true);
  placeCard(card, term);
}

function closeSoon({ pointerType }: PointerEvent): void {
  if (pointerType === 'touch') return;
  setTimeout(() => card.matches(':hover') || current?.matches(':hover') || card.togglePopover(false), HOVER_MS);
}

function closeOnBlur({ relatedTarget }: FocusEvent): void {
  if (!card.matches(':hover') && !card.contains(relatedTarget as Node | null)) card.togglePopover(false);
}
