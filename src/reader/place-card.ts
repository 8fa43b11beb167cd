const GAP = 6;
const EDGE = 8;

/** Puts an open card under `anchor`, or above it if there is no room or that is asked for. */
export function placeCard(card: HTMLElement, anchor: HTMLElement, prefersAbove = false): void {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const { offsetWidth: width, offsetHeight: height } = card;
  const isAbove = (prefersAbove || bottom + GAP + height > clientHeight) && top > height + GAP;
  card.style.left = `${scrollX + Math.max(EDGE, Math.min(left, clientWidth - width - EDGE))}px`;
  card.style.top = `${scrollY + (isAbove ? top - GAP - height : bottom + GAP)}px`;
}
