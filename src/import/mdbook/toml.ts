import type { z } from 'astro/zod';
import { parse, TomlError } from 'smol-toml';
import { error, type Location, type Problem } from '../../book/problem.ts';

export interface TomlSource {
  value: Record<string, unknown>;
  /** The line that names the last key of `path`, or its nearest ancestor. */
  locate(path: readonly PropertyKey[]): Location;
}

export function parseToml(file: string, text: string, problems: Problem[]): TomlSource | undefined {
  try {
    return { value: parse(text), locate: (path) => ({ file, line: lineOf(text.split('\n'), path) + 1, column: 1 }) };
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    const reason = cause.message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    const at = { file, line: cause.line, column: cause.column };
    problems.push(error('toml-syntax', at, `This is not valid TOML: ${reason}.`, 'Mend it, and import again.'));
    return undefined;
  }
}

export function schemaProblems(source: TomlSource, failure: z.ZodError, within: PropertyKey[] = []): Problem[] {
  return failure.issues.map(({ path, message }) => {
    const whole = [...within, ...path];
    return error('invalid-value', source.locate(whole), `\`${whole.join('.')}\` has a wrong value.`, `${message}.`);
  });
}

/** The parser keeps no positions, so this searches for each key of `path`, starting at the line of the previous key. */
function lineOf(lines: string[], path: readonly PropertyKey[]): number {
  const hasKey = (line: string, key: string): boolean => {
    const [head = ''] = /^(?:"[^"]*"|'[^']*'|[^=#])*/.exec(line) ?? [];
    return [...head.matchAll(/"([^"]*)"|'([^']*)'|[\w-]+/g)].some((it) => (it[1] ?? it[2] ?? it[0]) === key);
  };
  let found = 0;
  for (const [index, key] of path.entries()) {
    const header = `[[${String(path[index - 1])}]]`;
    const matches = lines.flatMap((line, number) => {
      const isMatch = typeof key === 'number' ? line.replace(/\s|#.*/g, '') === header : hasKey(line, String(key));
      return isMatch && number >= found ? [number] : [];
    });
    found = matches[typeof key === 'number' ? key : 0] ?? found;
  }
  return found;
}
