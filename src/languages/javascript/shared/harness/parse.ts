import { parse, type Program } from 'acorn';
import type { PartName, Sources } from '../sources.ts';

export interface Parsed {
  /** JavaScript is a module, and so strict, only if its syntax needs that. TypeScript is checked as one, so it always is. */
  isModule: boolean;
  main: Program;
  tests?: Program;
}

export interface SyntaxMistake {
  part: PartName;
  message: string;
  offset: number;
}

function parseAs(sources: Sources, isModule: boolean): Parsed | SyntaxMistake {
  const options = { ecmaVersion: 'latest', sourceType: isModule ? 'module' : 'script', preserveParens: true } as const;
  let part: PartName = 'main';
  try {
    const main = parse(sources.main.text, options);
    part = 'tests';
    return { isModule, main, tests: sources.tests && parse(sources.tests.text, options) };
  } catch (thrown) {
    const { message, pos = 0 } = thrown as Error & { pos?: number };
    return { part, message: message.replace(/ \(\d+:\d+\)$/, ''), offset: pos };
  }
}

export function parseSources(sources: Sources): Parsed | SyntaxMistake {
  if (sources.extension === 'ts') return parseAs(sources, true);
  const asScript = parseAs(sources, false);
  if ('main' in asScript) return asScript;
  const asModule = parseAs(sources, true);
  if ('main' in asModule || asModule.part !== asScript.part) return asModule;
  // The reading that got further is the one that was meant.
  return asModule.offset > asScript.offset ? asModule : asScript;
}
