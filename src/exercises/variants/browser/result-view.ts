import { element } from '../../../reader/dom.ts';
import { outputBox } from '../../../reader/outputs.ts';
import { text } from '../../../reader/settings.ts';
import { visibleText } from '../../../shared/terminal.ts';
import type { VariantResult } from '../grading.ts';

/** What the compiler and the program did with an answer. */
export function resultView(result: VariantResult): HTMLElement[] {
  return [element('span', {}, resultSummary(result)), ...outputBox(result)];
}

function resultSummary({ outcome, compiler, stdout, varies }: VariantResult): string {
  if (varies) return text('resultVaries');
  if (outcome === 'rejected') return text('resultRejected', { compiler });
  if (outcome === 'stopped') return text('resultStopped');
  if (outcome !== 'ran') return text('resultFailed');
  return text(visibleText(stdout).trim() === '' ? 'resultSilent' : 'resultPrinted');
}
