// Splits Python into logical lines, which is enough to compare two answers and to look for names.

export interface Statement {
  /** Its first line, counted from 1. */
  line: number;
  /** How many blocks it is inside. */
  depth: number;
  tokens: string[];
}

const STRING = String.raw`"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^\\"\n])*"|'(?:\\.|[^\\'\n])*'`;
const TOKEN = new RegExp(String.raw`#[^\n]*|${STRING}|\p{ID_Continue}+|\\?\n|\S`, 'gsu');

export function statementsOf(code: string): Statement[] {
  const statements: Statement[] = [];
  const indents = [0];
  let [line, brackets] = [1, 0];
  let current: Statement | undefined;
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    if (token === '\n' && brackets <= 0) current = undefined;
    if (!/^(#|\\?\n)/.test(token)) {
      if (!current) {
        const indent = index - code.lastIndexOf('\n', index) - 1;
        while (indent < (indents.at(-1) ?? 0)) indents.pop();
        if (indent > (indents.at(-1) ?? 0)) indents.push(indent);
        statements.push((current = { line, depth: indents.length - 1, tokens: [] }));
      }
      current.tokens.push(token);
      brackets += Number(/^[([{]$/.test(token)) - Number(/^[)\]}]$/.test(token));
    }
    line += token.split('\n').length - 1;
  }
  return statements;
}

/** The name of the function or class that a statement begins. */
export function definedName({ tokens }: Statement): string | undefined {
  return /^(?:async def|def|class) (\S+)/.exec(tokens.slice(0, 3).join(' '))?.[1];
}
