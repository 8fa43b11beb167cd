import { z } from 'astro/zod';
import type { LocalSupport, TestHarness } from '../language.ts';
import type { ScriptOptions } from '../script/options.ts';
import { localScript, scriptHarness } from '../script/requests.ts';
import { checkTests } from './check-tests.ts';
import { projectFiles } from './export/project.ts';
import type { PythonRequest } from './shared/request.ts';
import { definedName, statementsOf } from './statements.ts';

const shapeOf = (code: string): string =>
  JSON.stringify(statementsOf(code).map(({ depth, tokens }) => [depth, tokens]));

const harness = scriptHarness({
  testsDescription: '`def test_…` functions',
  checkFence: (fence) => (fence.role === 'tests' ? checkTests(fence) : undefined),
  isSameCode: (first, second) => shapeOf(first) === shapeOf(second),
  project: { name: 'pytest', downloadLabel: 'pythonDownloadProject', files: projectFiles },
});

export const pythonHarness: TestHarness<ScriptOptions, PythonRequest> = {
  ...harness,
  requestFor: (texts, starter, book) => ({
    ...harness.requestFor(texts, starter, book),
    starterNames: statementsOf(texts.code).flatMap((it) => (it.depth === 0 && definedName(it)) || []),
  }),
};

const local = localScript('python3');

export const localPython: LocalSupport<PythonRequest> = {
  ...local,
  request: local.request.and(z.object({ starterNames: z.array(z.string()).optional() })),
};
