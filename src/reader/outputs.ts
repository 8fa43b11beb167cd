import { element } from './dom.ts';
import { text } from './settings.ts';

export interface Printed {
  diagnostics?: string;
  stdout?: string;
  stderr?: string;
}

const NAMES = { diagnostics: 'compilerMessage', stdout: 'output', stderr: 'standardError' } as const;

/** Compiler and program output, styled like the output under a listing. Returns no element if there is no output. */
export function outputBox(printed: Printed): HTMLElement[] {
  const blocks = (['diagnostics', 'stdout', 'stderr'] as const).flatMap((stream) => {
    const content = printed[stream]?.replace(/\n$/, '') ?? '';
    if (content.trim() === '') return [];
    const parts = stream === 'diagnostics' ? content.split(/^(error\b.*)$/m) : [content];
    const samp = element('samp', {}, ...parts.map((part, index) => (index % 2 === 1 ? element('b', {}, part) : part)));
    const name = text(NAMES[stream]);
    return element(
      'pre',
      { class: 'output', 'data-stream': stream, tabindex: '0', role: 'group', 'aria-label': name },
      samp,
    );
  });
  return blocks.length > 0 ? [element('div', { class: 'code-box' }, ...blocks)] : [];
}
