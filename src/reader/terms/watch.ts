/** Loads the card that shows a term's definition when the reader first reaches a term. */
export function watchTerms(): void {
  let isTouch = false;
  function show(event: Event): void {
    const term = (event.target as Element).closest?.<HTMLAnchorElement>('a[data-definition]');
    if (event.type === 'pointerover') isTouch = (event as PointerEvent).pointerType === 'touch';
    // A finger cannot hover, so its tap shows the card. Any other click follows the link to the glossary.
    const isTap = event.type === 'click';
    if (!term || (event.type !== 'focusin' && isTap !== isTouch)) return;
    if (isTap) event.preventDefault();
    import('./card.ts')
      .then(({ showCard }) => showCard(term, event.type))
      .catch(() => isTap && (location.href = term.href));
  }
  for (const type of ['pointerover', 'focusin', 'click']) document.addEventListener(type, show);
}
