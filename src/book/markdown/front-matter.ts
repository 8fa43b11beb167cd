import { error, type Location, type Problem } from '../problem.ts';

export interface FrontMatter {
  text: string;
  at: Location;
}

const KEY = /^[ \t]*["']?[a-z][\w-]*["']?[ \t]*:/;

/**
 * Splits a file into front matter and body. In the body, the front matter is replaced with spaces, so that line numbers
 * and offsets still match the file.
 */
export function splitFrontMatter(
  file: string,
  text: string,
  problems: Problem[],
): { frontMatter?: FrontMatter; body: string } {
  const [opening, blank = '', mark] = /^(\s*)(---|\+\+\+)[ \t]*\n/.exec(text) ?? [];
  if (opening === undefined) return { body: text };
  const at = { file, line: blank.split('\n').length, column: 1 };
  const rest = text.slice(opening.length);
  const fail = (message: string, hint: string): { body: string } => {
    problems.push(error('front-matter', at, message, hint));
    return { body: text };
  };

  if (mark === '+++') {
    if (!/^\+\+\+[ \t]*$/m.test(rest)) return { body: text };
    return fail('Front matter between `+++` lines is not read.', 'Write YAML between `---` lines: `title: Traits`.');
  }
  const closing = /^(---|\.\.\.)[ \t]*$/m.exec(rest);
  if (!closing) {
    if (!KEY.test(rest.trimStart())) return { body: text };
    return fail('This front matter is not closed.', 'Add a line of `---` after its last key.');
  }
  const yaml = rest.slice(0, Math.max(closing.index - 1, 0));
  if (isProse(yaml)) return { body: text };
  const end = opening.length + closing.index + closing[0].length;
  const body = text.slice(0, end).replace(/[^\n]/g, ' ') + text.slice(end);
  return { frontMatter: { text: yaml, at: { ...at, line: at.line + 1 } }, body };
}

/**
 * Whether the text between two `---` lines is prose between horizontal rules, not YAML. It is prose if it has only
 * headings, or if it starts with a blank line and no key follows.
 */
function isProse(yaml: string): boolean {
  const lines = yaml.split('\n');
  const written = lines.filter((line) => line.trim() !== '');
  if (written.length === 0) return false;
  const first = written.find((line) => !line.startsWith('#'));
  if (first === undefined) return !written.some((line) => KEY.test(line.slice(1)));
  return lines[0]?.trim() === '' && !KEY.test(first);
}
