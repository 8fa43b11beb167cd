// Code exercises and editable listings, for both JavaScript and TypeScript.
import { tokenizer } from 'acorn';
import { ownCode, programOf } from '../../book/listings/listing.ts';
import { error } from '../../book/problem.ts';
import type { BrowserSupport } from '../language.ts';
import type { ScriptOptions } from '../script/options.ts';
import { editableRequest, localScript, scriptHarness } from '../script/requests.ts';
import type { ScriptRequest } from '../script/shared/events.ts';
import { declaredPackages, packagesOfRequest } from './packages.ts';
import { nodeProject } from './project.ts';
import { BROWSER_MODULES } from './shared/browser-modules.ts';
import { specifiersIn } from './shared/imports.ts';

const LOCAL_RANGE = /^(file:|link:|workspace:|portal:|\.|\/)/;

function tokensOf(code: string): string {
  try {
    return [...tokenizer(code, { ecmaVersion: 'latest' })].map(({ start, end }) => code.slice(start, end)).join(' ');
  } catch {
    return code.trim();
  }
}

export const nodeHarness = scriptHarness({
  testsDescription: 'tests from `node:test`',
  checkFence(fence) {
    if (fence.role !== 'tests' || specifiersIn(ownCode(fence)).includes('node:test')) return undefined;
    const hint = "Begin with `import test from 'node:test';`, and put each check in a call of `test`.";
    return error('exercise-tests', fence.at, 'These tests do not use `node:test`.', hint);
  },
  checkDependencies({ request, solution }, root, at) {
    const names = packagesOfRequest({ ...request, code: `${request.code}\n${solution}` });
    const name = names.find((it) => LOCAL_RANGE.test(declaredPackages(root).get(it) ?? ''));
    if (name === undefined) return undefined;
    const message = `A code exercise cannot use the local package \`${name}\`: learners do not have it.`;
    return error('exercise-dependency', at, message, 'Give the learner its code with `continues` or `files`.');
  },
  isSameCode: (first, second) => tokensOf(first) === tokensOf(second),
  project: nodeProject,
});

const isInBrowser = (specifier: string): boolean =>
  specifier.endsWith('.json') || BROWSER_MODULES.some((name) => name === specifier.replace(/^node:/, ''));

export const NODE_EDITING: Pick<BrowserSupport<ScriptOptions, ScriptRequest>, 'requestFor' | 'needsBook' | 'local'> = {
  requestFor: editableRequest,
  needsBook: (listing) => !specifiersIn(programOf(listing)).every(isInBrowser),
  local: localScript('node'),
};
