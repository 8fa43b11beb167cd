// In every folder, the files and subfolders must not import each other in a circle. Imports of types count too.
import { allImports, onImport, sourcePath, targetOf } from './imports.js';

/** The two entries of their nearest common folder that hold these files. */
function siblingsOf(file, target) {
  const [from, to] = [file.split('/'), target.split('/')];
  const depth = from.findIndex((name, index) => name !== to[index]) + 1;
  return [from.slice(0, depth).join('/'), to.slice(0, depth).join('/')];
}

let graph;

function findPath(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  graph ??= Map.groupBy(
    allImports().map(([file, target]) => siblingsOf(file, target)),
    ([entry]) => entry,
  );
  for (const [, next] of graph.get(from) ?? []) {
    const rest = findPath(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noCycles = {
  create(context) {
    const file = sourcePath(context.filename);
    return onImport((node, specifier) => {
      const target = targetOf(file, specifier);
      if (!target) return;
      const [from, to] = siblingsOf(file.replace(/\.astro\/.*/, '.astro'), target);
      const back = findPath(to, from);
      if (back) context.report({ node, message: `This import makes a cycle: ${[from, ...back].join(' → ')}.` });
    });
  },
};
