import type { Element } from 'hast';
import { h } from 'hastscript';
import { type Markup, type Printed, printedBlocks, streamBlock } from '../shared/output-markup.ts';
import type { Strings } from '../shared/strings/index.ts';

const element: Markup<Element>['element'] = (tag, attributes, children) => h(tag, attributes, children);

/** What the compiler and the program really printed. */
export function verdictOutputs(verdict: Printed, strings: Strings): Element[] {
  return printedBlocks(verdict, { element, text: (name) => strings[name] });
}

export function outputBlock(stream: string, name: string, text: string): Element[] {
  return streamBlock(stream, name, text, { element, text: () => name });
}
