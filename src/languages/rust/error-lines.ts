import type { RustListing } from './options.ts';
import { sourceFileOf } from './prove/job.ts';
import { messagesOf } from './shared/messages.ts';

/** For each error, the line in its heading, and each line that it marks with `^` before its first note. */
export function errorLines(diagnostics: string, { title, options }: RustListing): number[] {
  const file = title ?? sourceFileOf(options);
  const lines = messagesOf(diagnostics).flatMap((message) => {
    const [, name, line, excerpt = ''] =
      /^error.*\n *--> (.*?)(?::(\d+):\d+)?\n((?:[ \d]*[|.].*\n?)*)/.exec(message) ?? [];
    const marked = [...excerpt.matchAll(/^ *(\d+) \|.*\n +\|[ |_-]*\^/gm)].map(([, number]) => number);
    return name === file ? [line, ...marked].flatMap((it) => (it ? Number(it) : [])) : [];
  });
  return [...new Set(lines)].sort((a, b) => a - b);
}
