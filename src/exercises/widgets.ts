import type { Mount } from '../reader/widget.ts';
import { mount as choice } from './choice/widget.ts';
import { mount as fill } from './fill/widget.ts';
import { mount as order } from './order/widget.ts';
import { mount as predict } from './predict/widget.ts';
import { mount as short } from './short/widget.ts';

/** Each kind's browser half. The small ones come with the page; `code` is fetched where it is used. */
export const WIDGETS: Record<string, () => Mount<never> | Promise<Mount<never>>> = {
  choice: () => choice,
  short: () => short,
  predict: () => predict,
  fill: () => fill,
  order: () => order,
  code: async () => (await import('./code/widget.ts')).mount,
};
