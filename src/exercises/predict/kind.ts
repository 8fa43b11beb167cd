import type { Element } from 'hast';
import { h } from 'hastscript';
import type { Listing } from '../../book/listings/listing.ts';
import { error } from '../../book/problem.ts';
import type { Verdict } from '../../prove/proof.ts';
import { listingBox } from '../../render/listing.ts';
import { verdictLine, verdictOutputs } from '../../render/verdict.ts';
import type { Strings } from '../../shared/strings/index.ts';
import { removeVerdicts } from '../conceal.ts';
import { subjectFence } from '../fences.ts';
import type { Kind } from '../kind.ts';
import type { PredictKey } from './grading.ts';

export const predict: Kind = {
  settings: {},
  read({ exercise, problems }) {
    const fence = subjectFence(exercise, problems);
    if (!fence) return undefined;
    const { node, listing } = fence;
    // No claim is needed, but one that is made guards against a program that fails for a reason nobody meant.
    const makesClaim = listing.claim !== 'runs' || listing.expectedOutput !== undefined;

    return {
      nodes: [node],
      claims: makesClaim ? [listing] : [],
      probes: makesClaim ? [] : [listing],
      judge(verdicts) {
        const verdict = verdicts.get(listing);
        if (!verdict || makesClaim || keyOf(listing, verdict)) return [];
        const message = 'None of the answers fits: this program hits a limit, or exits with an error without a panic.';
        return [error('exercise-key', listing.at, message, 'Make it end, panic or fail to compile.', verdict.stderr)];
      },
      async markup(context) {
        const { strings } = context.book.config;
        const verdict = context.verdicts.get(listing);
        const box = removeVerdicts(await listingBox(listing, context));
        return {
          key: verdict && keyOf(listing, verdict),
          control: () => [h('figure.listing', { id: node.data?.numbered?.id }, box), questions(listing, strings)],
          solution: () =>
            h('div.code-box', [
              h('div.listing-bar', verdictLine(listing, verdict, strings)),
              verdict && verdictOutputs(verdict, strings),
            ]),
        };
      },
    };
  },
};

function keyOf({ language }: Listing, { outcome, stdout }: Verdict): PredictKey | undefined {
  if (outcome === 'ran') return { outcome, stdout };
  if (outcome === 'stopped' || outcome === 'compiled') return undefined;
  // In a script, every error is one answer.
  if (language !== 'rust') return { outcome: 'panicked', stdout: '' };
  return outcome === 'failed' ? undefined : { outcome, stdout: '' };
}

function questions({ language }: Listing, strings: Strings): Element {
  const outcomes =
    language === 'rust'
      ? { rejected: strings.predictRejected, panicked: strings.predictPanicked, ran: strings.predictRan }
      : { panicked: strings.predictScriptFailed, ran: strings.predictScriptRan };
  const field = { name: 'printed', rows: 4, autoCapitalize: 'off', autoCorrect: 'off', spellCheck: 'false' };
  return h('fieldset.options', { dataPagefindIgnore: '' }, [
    h('legend', strings.whatHappens),
    Object.entries(outcomes).map(([value, words]) =>
      h('div.option', h('label', [h('input', { type: 'radio', name: 'outcome', value }), h('span', words)])),
    ),
    h('label.field.printed', [h('span', strings.predictOutput), h('textarea', field)]),
  ]);
}
