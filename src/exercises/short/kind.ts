import { z } from 'astro/zod';
import { h } from 'hastscript';
import { error } from '../../book/problem.ts';
import { browserModule } from '../../shared/module-url.ts';
import type { Kind } from '../kind.ts';
import { grading, type ShortKey } from './grading.ts';
import { SHORT_STRINGS } from './strings.ts';

const settings = { answers: z.array(z.string()).min(1), ignoreCase: z.boolean().default(false) };

export const short: Kind<typeof settings, ShortKey> = {
  name: 'kindShort',
  strings: SHORT_STRINGS,
  widget: browserModule<typeof import('./widget.ts')>('widget', import.meta.url),
  grading: browserModule<typeof import('./grading.ts')>('grading', import.meta.url),
  settings,
  read({ settings: { answers, ignoreCase }, locate, problems }) {
    const key: ShortKey = { answers, ignoreCase };
    for (const [index, answer] of answers.entries()) {
      if (grading.isRight(key, [answer]) && !answer.trim().includes('\n')) continue;
      const message = 'No learner could give this answer: it is empty, or has more than one line.';
      problems.push(error('exercise-key', locate(['answers', index]), message, 'Write one line, in quotes.'));
    }
    const field = { type: 'text', name: 'answer', autoCapitalize: 'off', autoCorrect: 'off', spellCheck: 'false' };
    return {
      nodes: [],
      probes: [],
      judge: () => [],
      markup: async ({ book: { config } }) => ({
        key,
        control: () =>
          h('label.field', { dataPagefindIgnore: '' }, [h('span', config.strings.yourAnswer), h('input', field)]),
        solution: () =>
          h(
            'p',
            answers.map((answer, index) => [index > 0 ? ' / ' : '', h('code', answer)]),
          ),
      }),
    };
  },
};
