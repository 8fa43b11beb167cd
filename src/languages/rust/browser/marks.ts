import type { Mark } from '../../../reader/editor/language.ts';
import { messagesOf } from '../shared/messages.ts';

const HEAD = /^(error|warning)(?:\[\w+\])?: (.*)\n(?:.*\n)*? *--> (\S+?):(\d+):(\d+)$/m;

/** The places in the learner's code that the compiler's messages point at. */
export function marksOf(diagnostics: string): Mark[] {
  return messagesOf(diagnostics).flatMap((message) => {
    const [, level, headline = '', file, line, column] = HEAD.exec(message) ?? [];
    if (file !== 'main.rs') return [];
    const [, carets = '', label = ''] = /^ *\|[ |_-]*?(\^+)-* ?(.*)$/m.exec(message) ?? [];
    return {
      ...{ line: Number(line), column: Number(column), length: carets.length },
      isError: level === 'error',
      message: [headline, label].filter(Boolean).join('\n'),
    };
  });
}
