import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import type { Verdict } from '../prove/result.ts';
import type { Strings } from '../shared/strings/index.ts';

/** What the compiler and the program really printed. */
export function verdictOutputs(
  verdict: Pick<Verdict, 'diagnostics' | 'stdout' | 'stderr'>,
  strings: Strings,
): Element[] {
  return [
    outputBlock('diagnostics', strings.compilerMessage, verdict.diagnostics),
    outputBlock('stdout', strings.output, verdict.stdout),
    outputBlock('stderr', strings.standardError, verdict.stderr),
  ].flat();
}

export function outputBlock(stream: string, name: string, text: string): Element[] {
  if (text.trim() === '') return [];
  const shown = text.replace(/\n$/, '');
  const properties = { dataStream: stream, tabIndex: 0, role: 'group', ariaLabel: name };
  return [h('pre.output', properties, h('samp', stream === 'diagnostics' ? boldErrorLines(shown) : shown))];
}

function boldErrorLines(diagnostics: string): (ElementContent | string)[] {
  return diagnostics.split(/^(error\b.*)$/m).map((part, index) => (index % 2 === 1 ? h('b', part) : part));
}
