import type { Surroundings } from '../../prove/surroundings.ts';

export const nodeSurroundings: Surroundings = {
  findMissing({ outcome, stderr, diagnostics }, code) {
    if (/code: '(ERR_)?MODULE_NOT_FOUND'/.test(stderr)) return 'package';
    if (/error TS2307: /.test(diagnostics)) return 'package';
    if (/code: 'ENOENT'/.test(stderr)) return 'file';
    if (/code: '(ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ENETUNREACH)'|^\[?TypeError: fetch failed/m.test(stderr))
      return 'network';
    if (/unsettled top-level await/.test(stderr) && /\bstdin\b/.test(code)) return 'input';
    // A missing variable or argument is `undefined`, so the program fails on that, or tests for it and gives up.
    const givesUp = outcome === 'failed' || /^\w*Error\b.*\bundefined\b|^\s*.*\bthrow\b.*\n\s*\^/m.test(stderr);
    if (givesUp && /\bprocess\.argv\b/.test(code)) return 'argument';
    if (givesUp && /\bprocess\.env\b/.test(code)) return 'variable';
    return undefined;
  },
  packageHint:
    'Install the package in the book\'s folder with npm, or name a module of your own with `files="./name.js"`',
  clock: /\bDate\.now\(|(?<![\w.])Date\(\s*\)|\bnew Date\b(?!\s*\()|\bTemporal\.Now\b/,
  machine:
    /\bprocess\.(env|platform|arch|execPath)\b|\bos\.(hostname|cpus|platform|userInfo|availableParallelism|totalmem)\(/,
};
