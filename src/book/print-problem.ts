import colors from 'picocolors';
import type { Location, Problem } from './problem.ts';
import { readTextFile } from './text-file.ts';

const SOURCE_WIDTH = 120;

/** Formats each problem: `file:line:column`, the message, the source line, the detail and the hint. */
export function printProblems(root: string, problems: readonly Problem[], inColour = false): string[] {
  const paint = colors.createColors(inColour);
  const files = new Map<string, string[] | undefined>();
  const sourceLine = ({ file, line }: Location): string | undefined => {
    if (!files.has(file)) files.set(file, readTextFile(root, file, [])?.split('\n'));
    return files.get(file)?.[line - 1];
  };

  return problems.map(({ severity, at, message, hint, detail }) => {
    const kind = severity === 'error' ? paint.red('error') : paint.yellow('warning');
    const lines = [`${paint.bold(`${at.file}:${at.line}:${at.column}`)}: ${kind}: ${message}`];
    const source = sourceLine(at);
    if (source?.trim()) {
      const from = Math.max(0, at.column - SOURCE_WIDTH / 2);
      const indent = source.slice(from, at.column - 1).replace(/[^\t]/g, ' ');
      lines.push(`  ${paint.dim(`${at.line} |`)} ${source.slice(from, from + SOURCE_WIDTH)}`);
      lines.push(`  ${paint.dim(`${' '.repeat(String(at.line).length)} |`)} ${indent}^`);
    }
    if (detail) lines.push(detail.trimEnd().replace(/^(?=.)/gm, '    '));
    if (hint) lines.push(`  ${paint.cyan('help')}: ${hint}`);
    return lines.join('\n');
  });
}
