import { type Markup, type Printed, printedBlocks, terminalSample } from '../shared/output-markup.ts';
import { element } from './dom.ts';
import { text } from './settings.ts';

const markup: Markup<HTMLElement> = {
  element(tag, attributes, children) {
    // Appends one at a time, because long output may have more parts than a call can take as arguments.
    const node = element(tag, attributes);
    for (const child of children) node.append(child);
    return node;
  },
  text,
};

/** Compiler and program output, styled like the output under a listing. Returns no element if there is no output. */
export function outputBox(printed: Printed): HTMLElement[] {
  const blocks = printedBlocks(printed, markup);
  return blocks.length > 0 ? [element('div', { class: 'code-box' }, ...blocks)] : [];
}

/** Text that a program wrote, such as a failed test's message. */
export function outputSample(written: string): HTMLElement {
  return terminalSample(written, markup);
}
