// Finds where a statement at Python's prompt ends. It needs no Python, since Copy and the lock work without one.
import { promptOf } from '../../transcript/read.ts';

const STRING_OR_COMMENT = /("""|''')(?:\\[^]|[^\\])*?\1|(?!"""|''')(["'])(?:\\[^]|[^\\\n])*?\2|#.*/g;
const BLOCK = /^(?:@|(?:async|class|def|for|if|try|while|with)\b|match\b.*:\s*$)/m;

const withoutText = (code: string): string => code.replace(STRING_OR_COMMENT, (text) => (text[0] === '#' ? '' : '_'));

/** Whether the statement has a block that no empty line has ended yet. */
export function needsEmptyLine(code: string): boolean {
  return BLOCK.test(withoutText(code)) && !/\n[ \t]*$/.test(code);
}

function isUnfinished(code: string): boolean {
  const bare = withoutText(code);
  const depth = bare.split(/[([{]/).length - bare.split(/[)\]}]/).length;
  return depth > 0 || /"""|'''|\\$/.test(bare) || bare.trim() === '' || needsEmptyLine(code);
}

/** A bare `...` after a whole statement is not a prompt, but a wildcard that starts the answer. */
export function continuationPrompts(first: string, following: string[]): string[] {
  const prompts: string[] = [];
  let code = first;
  for (const [index, line] of following.entries()) {
    const prompt = promptOf(line, '...');
    const hasMoreCode = line.trim() !== '...' || /^\.\.\. +\S/.test(following[index + 1] ?? '');
    if (!prompt || !(hasMoreCode || isUnfinished(code))) break;
    prompts.push(prompt);
    code += `\n${line.slice(prompt.length).trimEnd()}`;
  }
  return prompts;
}
