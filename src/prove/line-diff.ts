import { diffArrays } from 'diff';

export function lineDiff(beforeName: string, before: string, afterName: string, after: string): string {
  const [oldLines, newLines] = [before.split('\n'), after.split('\n')];
  // Diffing long, very different texts takes quadratic time, so beyond this limit both are shown in full.
  const changes = diffArrays(oldLines, newLines, { maxEditLength: 500 }) ?? [
    { value: oldLines, removed: true, added: false },
    { value: newLines, removed: false, added: true },
  ];
  const lines = changes.flatMap(({ value, added, removed }) =>
    value.map((line) => `${added ? '+' : removed ? '-' : ' '} ${line}`),
  );
  return [`--- ${beforeName}`, `+++ ${afterName}`, ...lines].join('\n');
}
