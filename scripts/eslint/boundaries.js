// The boundaries of docs/architecture.md.
import { isBuiltin } from 'node:module';
import { onImport, sourcePath, targetOf } from './imports.js';

/** The folders of src/ that each may import. */
const MAY_IMPORT = {
  shared: [],
  reader: ['shared'],
  book: ['shared'],
  prove: ['shared', 'book'],
  render: ['shared', 'book', 'prove'],
  languages: ['shared', 'reader', 'book', 'prove', 'render'],
  exercises: ['shared', 'reader', 'book', 'prove', 'render', 'languages'],
  assemble: ['shared', 'book', 'render', 'languages', 'exercises'],
  publish: ['shared', 'book', 'render', 'assemble'],
  site: ['shared', 'reader', 'book', 'assemble', 'publish'],
  editions: ['shared', 'book', 'render', 'languages', 'exercises'],
  pipeline: ['shared', 'book', 'prove', 'render', 'languages', 'exercises', 'assemble', 'publish', 'site', 'editions'],
  import: ['shared', 'book', 'languages', 'pipeline'],
  cli: ['shared', 'book', 'publish', 'editions', 'pipeline', 'import'],
};

const IN_BROWSER = /^reader\/|^(languages|exercises)\/[^/]+\/browser\/|^exercises\/[^/]+\/widget\.ts$|\.astro\//;
const IN_BOTH = /^shared\/|^languages\/[^/]+\/shared\/|^exercises\/[^/]+\/(grading|strings)\.ts$/;
const ASTRO = /^(astro(\/(?!zod$)|$)|@astrojs\/|vite$)/;

const runsIn = (file) => (IN_BROWSER.test(file) ? 'the browser' : IN_BOTH.test(file) ? 'both' : 'Node');

function faultOf(file, specifier, isTypeOnly) {
  const [folder] = file.split('/');
  const target = targetOf(file, specifier);
  if (!target) {
    if (isBuiltin(specifier) && runsIn(file) !== 'Node') return 'Code that runs in the browser cannot import Node.';
    const mayUseAstro = ['site', 'pipeline', 'index.d.ts'].includes(folder);
    return ASTRO.test(specifier) && !mayUseAstro ? 'Only site/ and pipeline/ know Astro.' : undefined;
  }
  // The package's build renames these files, and rewrites only plain imports in TypeScript.
  if (/\.ts\?/.test(specifier) || (file.includes('.astro') && specifier.endsWith('.ts')))
    return 'Leave out `.ts` here.';
  // The public types.
  if (target === 'index.js') return undefined;

  const [targetFolder, inner, rest] = target.split('/');
  if (targetFolder !== folder) {
    if (!MAY_IMPORT[folder]?.includes(targetFolder)) return `${folder}/ may not import ${targetFolder}/.`;
    const isPrivate = rest && (targetFolder === 'exercises' || (targetFolder === 'languages' && folder !== 'import'));
    if (isPrivate) return `Reach ${targetFolder}/${inner}/ through the table in ${targetFolder}/.`;
  }
  if (isTypeOnly || [runsIn(file), 'both'].includes(runsIn(target))) return undefined;
  return `This file runs in ${runsIn(file)}, and ${target} only in ${runsIn(target)}. Import only its types.`;
}

export const boundaries = {
  create(context) {
    const file = sourcePath(context.filename);
    return onImport((node, specifier, isTypeOnly) => {
      const message = faultOf(file, specifier, isTypeOnly);
      if (message) context.report({ node, message });
    });
  },
};
