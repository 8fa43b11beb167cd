import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import { checkVariant } from '../variants/widget.ts';
import { type OrderKey, withoutIndentation } from './grading.ts';

export const mount: Mount<OrderKey> = (host) => {
  const blocks = (): HTMLElement[] => [...host.form.querySelectorAll<HTMLElement>('.blocks > li')];
  const read = (): string[] => blocks().map(({ dataset }) => dataset.text ?? '');

  /** Moves the neighbour in the DOM instead of the block, so that the block keeps its focus and pointer capture. */
  function move(block: HTMLElement, step: number): void {
    const all = blocks();
    const place = all.indexOf(block) + step;
    const neighbour = all[place];
    if (!neighbour) return;
    if (step < 0) block.after(neighbour);
    else block.before(neighbour);
    host.form
      .querySelector('.order > [aria-live]')
      ?.replaceChildren(text('movedTo', { place: place + 1, count: all.length }));
    host.changed();
  }

  for (const block of blocks()) {
    for (const button of block.querySelectorAll('button')) {
      button.addEventListener('click', () => move(block, Number(button.dataset.step)));
    }
    const grip = block.querySelector<HTMLElement>('.grip');
    grip?.addEventListener('pointerdown', ({ pointerId }) => grip.setPointerCapture(pointerId));
    grip?.addEventListener('pointermove', ({ pointerId, clientY }) => {
      if (!grip.hasPointerCapture(pointerId)) return;
      const middleOf = (other: Element | null): number => {
        const { top = NaN, height = NaN } = other?.getBoundingClientRect() ?? {};
        return top + height / 2;
      };
      if (clientY < middleOf(block.previousElementSibling)) move(block, -1);
      else if (clientY > middleOf(block.nextElementSibling)) move(block, 1);
    });
  }

  return {
    read,
    write(answer) {
      const unplaced = blocks();
      for (const wanted of answer) {
        const texts = unplaced.map(({ dataset }) => dataset.text ?? '');
        // An answer from an earlier release, or from before an edit, may be indented otherwise.
        const index = texts.includes(wanted)
          ? texts.indexOf(wanted)
          : texts.map(withoutIndentation).indexOf(withoutIndentation(wanted));
        const [block] = index < 0 ? [] : unplaced.splice(index, 1);
        block?.parentElement?.append(block);
      }
    },
    check: () => checkVariant(host, read()),
  };
};
