// What `fill` and `order` share: every answer is a variant of one program, and each is run.
import { z } from 'astro/zod';
import type { Element } from 'hast';
import { h } from 'hastscript';
import type { Listing, ProgramLine } from '../../book/listings/listing.ts';
import { error } from '../../book/problem.ts';
import { urlOf } from '../../book/urls.ts';
import type { Verdict } from '../../prove/result.ts';
import type { RenderContext } from '../../render/context.ts';
import { outputBlock } from '../../render/output.ts';
import type { Answer } from '../../shared/grading.ts';
import { withoutTrailingSpace } from '../../shared/trailing-space.ts';
import type { Strings } from '../../shared/strings/index.ts';
import { styleId } from '../../shared/terminal-style.ts';
import { drawTerminal, visibleText } from '../../shared/terminal.ts';
import { findRunningFence, type ProgramFence } from '../fences.ts';
import { KEY_REPEATS } from '../key-source.ts';
import type { KindInput } from '../kind.ts';
import { answerId, type VariantResult, type VariantsKey } from './grading.ts';

/** Five blocks have 5! = 120 orders. */
export const MAX_VARIANTS = 120;
const TOTAL_REPEATS = 64;
const MIN_REPEATS = 3;

export const outputSetting = { output: z.string().optional() };

export interface Variant {
  answer: Answer;
  probe: Listing;
}

/** The program and what it should print, from the front matter or from an `output` fence. */
export function readProgram(input: KindInput<{ output?: string }>): (ProgramFence & { output?: string }) | undefined {
  const fence = findRunningFence(input);
  if (!fence) return undefined;
  const { at, expectedOutput } = fence.listing;
  const outputs = [input.settings.output, expectedOutput?.text].flatMap((it) => it ?? []);
  if (new Set(outputs.map(withoutTrailingSpace)).size <= 1) return { ...fence, output: outputs[0] };
  input.problems.push(error('exercise-key', at, 'This exercise has two different outputs.', 'Remove one.'));
  return undefined;
}

/** `count` is the number of variants. The more there are, the fewer times each is run again. */
export function variantOf(listing: Listing, answer: Answer, lines: ProgramLine[], count: number): Variant {
  const repeats = Math.max(MIN_REPEATS, Math.min(Math.ceil(TOTAL_REPEATS / count), KEY_REPEATS));
  const probe = { ...listing, lines, repeats, expectedOutput: undefined, editable: false, highlightedLines: [] };
  return { answer, probe };
}

/** What the program wrote, if it ran to its end. */
export function outputOf(verdict: Verdict | undefined): string | undefined {
  return verdict?.outcome === 'ran' ? verdict.stdout : undefined;
}

/** Whether the program ran to its end and showed `target`. Colours count only if the target has some. */
export function printsTarget(verdict: Verdict | undefined, target: string): boolean {
  const printed = outputOf(verdict);
  if (printed === undefined || withoutTrailingSpace(printed) !== withoutTrailingSpace(target)) return false;
  return lookOf(target) === lookOf(visibleText(target)) || lookOf(printed) === lookOf(target);
}

/** The same text for two outputs that show the same characters in the same styles, trailing space apart. */
export function lookOf(output: string): string {
  const lines = drawTerminal([{ text: output, isStderr: false }]).map((spans) =>
    spans.map(({ text, style }) => (styleId(style) ? `\0${styleId(style)}\0${text}\0` : text)).join(''),
  );
  return lines
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}

export function errorDetail({ diagnostics, stdout, stderr }: Verdict): string {
  return visibleText(diagnostics) || `It printed:\n${visibleText(stdout)}${visibleText(stderr)}`;
}

/** Builds the answer key, and writes every variant's result to a file that the page fetches on first use. */
export function buildKey(variants: Variant[], right: Variant[], context: RenderContext): VariantsKey | undefined {
  const results: Record<string, VariantResult> = {};
  for (const { answer, probe } of variants) {
    const verdict = context.verdicts.get(probe);
    if (!verdict) return undefined;
    const { outcome, compiler, diagnostics, stdout, stderr, order, dependsOn } = verdict;
    const varies = dependsOn === 'chance' || undefined;
    results[answerId(answer)] = { outcome, compiler, diagnostics, stdout, stderr, order, varies };
  }
  const resultsUrl = urlOf(context.base, context.assets.add('results.json', JSON.stringify(results)));
  const parts = [...new Set(variants.flatMap(({ answer }) => answer))].sort();
  return { right: right.map(({ answer }) => answer), parts, resultsUrl };
}

export function targetOutput(output: string | undefined, strings: Strings): Element[] {
  return labelledBlock('target', strings.targetOutput, strings.output, output);
}

/** A block of text under a visible label. Gives nothing if the text shows nothing. */
export function labelledBlock(stream: string, label: string, name: string, text = ''): Element[] {
  const block = outputBlock(stream, name, text.trimEnd());
  return block.length > 0 ? [h('div.listing-bar', { dataPagefindIgnore: '' }, h('p.target', label)), ...block] : [];
}
