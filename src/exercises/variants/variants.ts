// What `fill` and `order` share: every answer is a variant of one program, and each is run.
import { z } from 'astro/zod';
import type { Element } from 'hast';
import { h } from 'hastscript';
import type { Listing, ProgramLine, CheckedClaim } from '../../book/listings/listing.ts';
import { error, type Problem } from '../../book/problem.ts';
import { urlOf } from '../../book/urls.ts';
import type { Verdict } from '../../prove/result.ts';
import type { RenderContext } from '../../render/context.ts';
import { outputBlock } from '../../render/output.ts';
import type { Answer } from '../../shared/grading.ts';
import { withoutTrailingSpace } from '../../shared/trailing-space.ts';
import type { Strings } from '../../shared/strings/index.ts';
import { findProgramFence, type ProgramFence } from '../fences.ts';
import type { KindInput } from '../kind.ts';
import { answerId, type VariantResult, type VariantsKey } from './grading.ts';

/** Five blocks have 5! = 120 orders. */
export const MAX_VARIANTS = 120;

export const outputSetting = { output: z.string().optional() };

export interface Variant {
  answer: Answer;
  probe: Listing;
}

/** The program and what it should print, from the front matter or from an `output` fence. */
export function readProgram(input: KindInput<{ output?: string }>): (ProgramFence & { output?: string }) | undefined {
  const fence = findProgramFence(input);
  if (!fence) return undefined;
  const { claim, at, expectedOutput } = fence.listing;
  const outputs = [input.settings.output, expectedOutput?.text].flatMap((it) => it ?? []).map(withoutTrailingSpace);
  const problem: Problem | false =
    (claim !== 'runs' &&
      error(
        'exercise-fence',
        at,
        'The right answer must be a program that runs.',
        `Remove \`${fence.language.claims[claim as CheckedClaim]}\`.`,
      )) ||
    (new Set(outputs).size > 1 && error('exercise-key', at, 'This exercise has two different outputs.', 'Remove one.'));
  if (problem) input.problems.push(problem);
  return problem ? undefined : { ...fence, output: outputs[0] };
}

export function variantOf(listing: Listing, answer: Answer, lines: ProgramLine[]): Variant {
  return { answer, probe: { ...listing, lines, expectedOutput: undefined, editable: false, highlightedLines: [] } };
}

/** What the program printed, if it ran to its end. */
export function outputOf(verdict: Verdict | undefined): string | undefined {
  return verdict?.outcome === 'ran' ? withoutTrailingSpace(verdict.stdout) : undefined;
}

export function errorDetail({ diagnostics, stdout, stderr }: Verdict): string {
  return diagnostics || `It printed:\n${stdout}${stderr}`;
}

/** Builds the answer key, and writes every variant's result to a file that the page fetches on first use. */
export function buildKey(variants: Variant[], right: Variant[], context: RenderContext): VariantsKey | undefined {
  const results: Record<string, VariantResult> = {};
  for (const { answer, probe } of variants) {
    const verdict = context.verdicts.get(probe);
    if (!verdict) return undefined;
    const { outcome, compiler, diagnostics, stdout, stderr } = verdict;
    results[answerId(answer)] = { outcome, compiler, diagnostics, stdout, stderr };
  }
  const resultsUrl = urlOf(context.base, context.assets.add('results.json', JSON.stringify(results)));
  return { right: right.map(({ answer }) => answer), resultsUrl };
}

export function targetOutput(output: string | undefined, strings: Strings): Element[] {
  if (!output) return [];
  const label = h('div.listing-bar', { dataPagefindIgnore: '' }, h('p.target', strings.targetOutput));
  return [label, ...outputBlock('target', strings.output, output)];
}
