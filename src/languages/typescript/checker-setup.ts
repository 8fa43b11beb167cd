// The files that the checker needs. The build and the browser get the same ones, so they give the same verdicts.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { moduleUrl } from '../../shared/module-url.ts';
import { bundleScript } from '../bundle-script.ts';
import { COMPILER_OPTIONS, ownPackage } from '../javascript/typescript-setup.ts';
import type { CheckerSetup } from './shared/protocol.ts';

/** Documentation is most of a declaration file. */
const DOCUMENTATION = /^[ \t]*\/\*\*[^]*?\*\/\s*/gm;
const DECLARATIONS = /^(?!ts\d|node_modules).*\.d\.ts$|^package\.json$/;

function read(name: string, folder: string, pattern: RegExp): [string, string][] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((it) => it.replaceAll('\\', '/'));
  return files
    .filter((file) => pattern.test(file))
    .sort()
    .map((file) => [`${name}/${file}`, readFileSync(join(folder, file), 'utf8').replace(DOCUMENTATION, '')]);
}

/** A listing may ask for the DOM's types with `/// <reference lib="dom" />`. No runner has a DOM, so browsers lack them. */
export function checkerSetup(withDom: boolean): CheckerSetup {
  const node = ownPackage('@types/node').folder;
  const undici = dirname(createRequire(join(node, 'index.js')).resolve('undici-types/package.json'));
  const libraries = withDom ? /^lib\/lib\..*\.d\.ts$/ : /^lib\/lib\.(es|decorators).*\.d\.ts$/;
  const types = [
    ...read('typescript', ownPackage('typescript').folder, libraries),
    ...read('@types/node', node, DECLARATIONS),
    ...read('undici-types', undici, DECLARATIONS),
  ];
  return { options: COMPILER_OPTIONS, types: Object.fromEntries(types) };
}

/** The checker's worker as one classic script. See browser/worker.ts for the two globals. */
export async function checkerScript(): Promise<string> {
  return [
    readFileSync(join(ownPackage('typescript').folder, 'lib/typescript.js'), 'utf8'),
    `var checkerSetup = ${JSON.stringify(checkerSetup(false))};`,
    await bundleScript(moduleUrl('browser/worker', import.meta.url)),
  ].join('\n');
}
