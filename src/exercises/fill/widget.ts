import { text } from '../../reader/settings.ts';
import type { Mount } from '../../reader/widget.ts';
import type { VariantsKey } from '../variants/grading.ts';
import { checkVariant } from '../variants/widget.ts';

export const mount: Mount<VariantsKey> = (host) => {
  const menus = [...host.form.querySelectorAll<HTMLSelectElement>('select[data-gap]')];
  const gapOf = (menu: HTMLSelectElement): number => Number(menu.dataset.gap);
  for (const menu of menus) {
    // If a gap appears more than once in the program, keep its menus in sync.
    menu.addEventListener('input', () => {
      for (const other of menus) if (gapOf(other) === gapOf(menu)) other.selectedIndex = menu.selectedIndex;
    });
  }

  function read(): string[] {
    const picks: string[] = [];
    for (const menu of menus) picks[gapOf(menu)] = menu.value;
    return picks;
  }

  return {
    read,
    write(picks) {
      for (const menu of menus) {
        menu.selectedIndex = Math.max(
          0,
          [...menu.options].findIndex(({ value }) => value === picks[gapOf(menu)]),
        );
      }
    },
    check: () =>
      menus.some((menu) => menu.selectedIndex === 0) ? host.notify(text('unfinished')) : checkVariant(host, read()),
  };
};
