// What `short` and `choice` share: the output of the question's listing, as the key or as a check on a typed key.
import type { RootContent } from 'mdast';
import type { Listing } from '../book/listings/listing.ts';
import { plainText } from '../book/page/sections.ts';
import { error, type Location, type Problem, warning } from '../book/problem.ts';
import type { Verdicts } from '../prove/proof.ts';
import { withoutTrailingSpace } from '../shared/trailing-space.ts';
import { findRunningFence } from './fences.ts';
import { checkKeySource, KEY_REPEATS } from './key-source.ts';
import type { KindInput } from './kind.ts';

export interface OutputKey {
  /** The visible output. Absent if the program was not run to its end. */
  output(verdicts: Verdicts): string | undefined;
  judge(verdicts: Verdicts): Problem[];
}

/** For `fromOutput`. The program stays an ordinary listing, so a failure to run is reported as for any other. */
export function readOutputKey(input: KindInput<unknown>): OutputKey | undefined {
  const fence = findRunningFence(input);
  if (!fence) return undefined;
  const { listing, language } = fence;
  listing.repeats = KEY_REPEATS;
  return {
    output: (verdicts) => outputOf(listing, verdicts),
    judge(verdicts) {
      const verdict = verdicts.get(listing);
      if (verdict?.outcome !== 'ran') return [];
      const problem = checkKeySource(listing, verdict, language);
      if (problem || outputOf(listing, verdicts) !== '') return problem ? [problem] : [];
      const message = 'The key comes from this program, but it prints nothing.';
      return [error('exercise-key', listing.at, message, 'Make it print the answer on standard output.')];
    },
  };
}

/** The outputs of the question's listings, leaving out those that are empty or vary. */
export function questionOutputs(question: RootContent[], verdicts: Verdicts): string[] {
  return programsOf(question).flatMap((listing) => (!listing.varies && outputOf(listing, verdicts)) || []);
}

/** A transcript is not a program: it has no output apart from the answers that it shows. */
function programsOf(question: RootContent[]): Listing[] {
  return question.flatMap((node) => (node.type === 'code' && node.data?.listing) || []).filter((it) => !it.transcript);
}

function outputOf(listing: Listing, verdicts: Verdicts): string | undefined {
  const verdict = verdicts.get(listing);
  return verdict?.outcome === 'ran' ? withoutTrailingSpace(verdict.stdout) : undefined;
}

const CODE = String.raw`(?:\w+ )?(?:program|code|listing|snippet|script|example)(?: above| below)?`;
const IT = String.raw`(?:it|this|that|main|the following|(?:this|that|the)(?: following| above)? ${CODE})`;
const PRINT = '(?:print(?: out)?|output|display|show|write)';
const PRINTED = `(?:is|gets|will be|would be) (?:printed|output|displayed|shown|written)(?: by ${IT})?`;
const DOES_PRINT = `(?:(?:does|will|would) ${IT} ${PRINT}|${IT} (?:prints|outputs)|${PRINTED})`;
const OUTPUT = `(?:the|its) (?:exact |program's )?output(?: be)?(?: (?:of|from) ${IT})?(?: be)?`;
const PLACE = '(?:first|second|third|last|final)';

const WHOLE = [
  `(?:what|which of (?:these|the following)(?: outputs)?|which output) ${DOES_PRINT}`,
  `(?:what(?: is|'s| will(?: be)?| would(?: be)?)|which(?: of these)? is|type|give|write|predict|enter|pick|choose) ${OUTPUT}`,
  `(?:type|write|predict|enter|say) what ${DOES_PRINT}`,
  `${IT} prints`,
];
const PART = [
  `(?:what|which) (?:number|value|word|text|string|line|message|name) ${DOES_PRINT}(?: ${PLACE})?`,
  `what ${DOES_PRINT} (?:${PLACE}|on (?:the|its) ${PLACE} line)`,
  `what (?:does|will) the ${PLACE} \\S+ ${PRINT}`,
  `what is the ${PLACE} (?:line|number|value|word) (?:printed|of (?:the |its )?output|(?:that )?${IT} prints)`,
];

/** Words that add nothing to such a question. */
const FILLER =
  /\b(?:exactly|here|so|now|(?:to|on) (?:the )?(?:screen|console|terminal|standard output|stdout)|(?:when|if) (?:you |we |it is |it's |it )?(?:run|runs|executed)(?: it| this)?)\b|,/g;
/** With one of these, the question may be about another program than the one that is shown. */
const SUPPOSING =
  /\b(?:if|suppose|imagine|assum\w+|instead|replac\w+|chang(?:e|ed|ing)|remov(?:e|ed|ing)|delet(?:e|ed|ing)|swap(?:ped)?|(?:un)?comment(?:ed)?|were|once|fixed|mended)\b/;

/**
 * Whether an English question asks for the output of its listing, or for a part of it. It knows only plain wordings,
 * since a key that differs from the output is right for most other questions.
 */
export function asksForOutput(question: RootContent[]): 'whole' | 'part' | undefined {
  const sentences = question
    .flatMap((node) =>
      node.type === 'paragraph'
        ? plainText(node)
            .toLowerCase()
            .split(/[.?!:](?: |$)/)
        : [],
    )
    .map((sentence) => sentence.replaceAll('’', "'").replace(FILLER, '').replace(/ +/g, ' ').trim());
  if (sentences.some((sentence) => SUPPOSING.test(sentence))) return undefined;
  const asks = (wordings: string[]): boolean =>
    sentences.some((it) => new RegExp(`^(?:${wordings.join('|')})$`).test(it));
  return asks(WHOLE) ? 'whole' : asks(PART) ? 'part' : undefined;
}

/** Whether the words and numbers of `answer` are all those of `output`, or a run of them if a part is asked for. */
export function hasSameWords(answer: string, output: string, asked: 'whole' | 'part'): boolean {
  const words = (text: string): string => ` ${(text.match(/-?[\p{L}\p{N}_]+(?:\.\d+)?/gu) ?? [text]).join(' ')} `;
  return asked === 'whole' ? words(answer) === words(output) : words(output).includes(words(answer));
}

/** For a question that asks what a listing prints, when that listing fails: `answer` cannot be a value it never shows. */
export function checkAgainstFailure(
  answer: string,
  at: Location,
  question: RootContent[],
  verdicts: Verdicts,
): Problem[] {
  const last = programsOf(question)
    .flatMap((listing) => verdicts.get(listing) ?? [])
    .at(-1);
  const hasFailed = last?.outcome === 'rejected' || last?.outcome === 'panicked';
  if (!hasFailed || !asksForOutput(question)) return [];
  // Words may describe the failure or quote its message. A bare number can only be a value.
  const isNumber = /^-?[\d.]+$/.test(answer);
  if (!isNumber || hasSameWords(answer, last.stdout, 'part')) return [];
  const message = `The question asks what the listing prints, but it ${last.outcome === 'rejected' ? 'does not compile' : 'fails'} and never prints this.`;
  return [warning('exercise-key', at, message, 'Mend the key or the listing.')];
}
