// Finds where a command ends. It needs no shell, since Copy and the lock work without one.
import { promptOf } from '../transcript/read.ts';

/** What shells put before the `$`: a virtual environment's name, and the user, the host and the folder. */
export const PROMPT_PREFIX = /^(?:\([\w.-]+\) )?(?:[\w.-]+@[\w.-]+(?::[^\s$]*)?)?/;

const TOKEN = new RegExp(
  [
    /(?<=^|[\s;&|(])#.*/,
    /\$?\(\([^()\n]*\)\)|<<</,
    /<<(?<dash>-)?[ \t]*(?<delimiter>(?:'[^'\n]*'|"[^"\n]*"|[^\s;&|()<>'"])+)/,
    /(?<word>(?:\\[^]|\$'(?:\\[^]|[^'\\])*'|'[^']*'|"(?:\\[^]|[^"\\])*"|`[^`]*`|[^\s;&|()<>'"`\\])+)/,
    /&&|\|\||[^ \t]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const CLOSERS = new Map(
  Object.entries({ if: 'fi', case: 'esac', for: 'done', while: 'done', until: 'done', select: 'done', '{': '}' }),
);
const BEFORE_COMMAND = new Set('\n ; & | && || ( ) { ! if then elif else while until do time'.split(' '));

/** Whether a shell would ask for another line. */
function isUnfinished(code: string): boolean {
  const text = `${code}\n`;
  const tokens = new RegExp(TOKEN);
  const awaited: string[] = [];
  const documents: { delimiter: string; mayIndent: boolean }[] = [];
  let [previous, lastOnAnyLine] = ['\n', ''];
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    const { delimiter, dash, word } = match.groups ?? {};
    if (token.startsWith('#') && !word) continue;
    if (["'", '"', '`'].includes(token) || (word && tokens.lastIndex === text.length)) return true;
    if (delimiter) documents.push({ delimiter: delimiter.replace(/['"\\]/g, ''), mayIndent: Boolean(dash) });

    const isKeyword = BEFORE_COMMAND.has(previous) || token === '{';
    const closer = token === '(' ? ')' : isKeyword && CLOSERS.get(token);
    if (closer) awaited.push(closer);
    else if (token === awaited.at(-1) && (isKeyword || token === ')' || token === '}')) awaited.pop();
    previous = token;
    if (token !== '\n') {
      lastOnAnyLine = token;
      continue;
    }
    for (const { delimiter, mayIndent } of documents.splice(0)) {
      const lines = text.slice(tokens.lastIndex).split('\n');
      const end = lines.findIndex((line) => (mayIndent ? line.replace(/^\t+/, '') : line) === delimiter);
      if (end < 0) return true;
      tokens.lastIndex += lines.slice(0, end + 1).join('\n').length + 1;
    }
  }
  return awaited.length > 0 || ['|', '&&', '||'].includes(lastOnAnyLine);
}

/** How many of `lines` it takes to finish the command, if they do. */
function countToFinish(first: string, lines: string[]): number | undefined {
  let code = first;
  for (const [index, line] of lines.entries()) {
    code += `\n${line}`;
    if (!isUnfinished(code)) return index + 1;
  }
  return undefined;
}

function takeWhile(lines: string[], fits: (line: string) => boolean): string[] {
  const end = lines.findIndex((line) => !fits(line));
  return end < 0 ? lines : lines.slice(0, end);
}

/** The further lines of a command all have the prompt `>`, or none does. After a whole command, `>` starts an answer. */
export function continuationPrompts(first: string, following: string[]): string[] {
  if (!isUnfinished(first)) return [];
  const prompted = takeWhile(following, (line) => promptOf(line, '>') !== undefined);
  const prompts = prompted.map((line) => line.slice(0, 2));
  const promptedCount = countToFinish(
    first,
    prompted.map((line) => line.slice(2)),
  );
  if (promptedCount) return prompts.slice(0, promptedCount);

  // Only a here-document is likely to hold a line that looks like a new command.
  const bare = first.includes('<<') ? following : takeWhile(following, (line) => !promptOf(line, '$', PROMPT_PREFIX));
  const bareCount = countToFinish(first, bare);
  return bareCount ? Array<string>(bareCount).fill('') : prompts;
}
