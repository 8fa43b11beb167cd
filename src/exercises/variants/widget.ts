import { text } from '../../reader/settings.ts';
import type { Host } from '../../reader/widget.ts';
import type { Answer } from '../../shared/grading.ts';
import { answerId, type VariantResult, type VariantsKey, variantsGrading } from './grading.ts';

const loaded = new Map<string, Record<string, VariantResult>>();

/** Grades an answer, and shows the recorded compiler and program output for that answer. */
export async function checkVariant({ key, report }: Host<VariantsKey>, answer: Answer): Promise<void> {
  const result = (await loadResults(key.resultsUrl))?.[answerId(answer)];
  // Drawing output takes more code than a chapter should load before it is needed.
  const view = result && (await import('./browser/result-view.ts').catch(() => undefined));
  const detail = result && view ? view.resultView(result) : [text('resultUnavailable')];
  report(answer, variantsGrading.isRight(key, answer), ...detail);
}

async function loadResults(url: string): Promise<Record<string, VariantResult> | undefined> {
  try {
    if (!loaded.has(url)) loaded.set(url, (await (await fetch(url)).json()) as Record<string, VariantResult>);
  } catch {
    // The key is in the page, so the answer can still be graded.
  }
  return loaded.get(url);
}
