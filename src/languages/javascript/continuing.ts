// `continues`, for both JavaScript and TypeScript.
import { type ProgramLine, programOf } from '../../book/listings/listing.ts';
import type { Continuing } from '../script/continues.ts';
import type { ScriptLanguage } from '../script/language.ts';
import { checkContinuation } from './continuing-checks.ts';
import { markerStatement } from './late-output.ts';
import { asEarlierPart, asLaterPart } from './shared/joining.ts';

function programToRun(lines: ProgramLine[]): string {
  const inherited = programOf({ lines: lines.filter(({ origin }) => origin === 'inherited') });
  return inherited + asLaterPart(inherited, programOf({ lines }).slice(inherited.length));
}

export const nodeContinuing: Continuing = {
  printMarker: markerStatement,
  withoutRepeats(earlier, own) {
    const texts = asEarlierPart(programToRun(earlier), programOf({ lines: own })).split('\n');
    return earlier.map((line, index) => ({ ...line, text: texts[index] ?? '' }));
  },
};

/** Adds what Node needs to join two listings soundly. */
export function withNodeContinuing(language: ScriptLanguage, isTyped: boolean): ScriptLanguage {
  return {
    ...language,
    readFence(source, context) {
      const reading = language.readFence(source, context);
      const { continued, report } = context;
      if (!continued) return reading;
      const { claim, lines, options } = reading;
      const earlier = { code: programToRun(continued.lines), isModule: continued.options.isModule };
      const code = asLaterPart(earlier.code, programOf({ lines: lines.filter(({ origin }) => origin === 'own') }));
      if (claim === 'runs' || claim === 'throws')
        checkContinuation(earlier, { code, isModule: options.isModule }, isTyped, report);
      // A listing that is not run has shown no output, and may never end.
      const alone = continued.claim === 'runs' ? { source: earlier.code, stdin: options.earlierInput } : undefined;
      return { ...reading, options: { ...options, earlier: alone, isModule: options.isModule ?? earlier.isModule } };
    },
    planJob(listing, jobFor) {
      const plan = language.planJob?.(listing, jobFor) ?? { options: {}, identity: {} };
      return plan.options.marker ? { ...plan, source: programToRun(listing.lines) } : plan;
    },
  };
}
