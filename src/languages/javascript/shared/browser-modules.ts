/** Those of Node's modules that the browser's runtime has, in whole or in part. */
export const BROWSER_MODULES = [
  ...(['assert', 'assert/strict', 'fs', 'fs/promises'] as const),
  ...(['process', 'timers', 'timers/promises', 'util'] as const),
];
