// The table of all exercise kinds. The name of each export is a value for `kind:` in front matter.
export { choice } from './choice/kind.ts';
export { code } from './code/kind.ts';
export { fill } from './fill/kind.ts';
export { order } from './order/kind.ts';
export { predict } from './predict/kind.ts';
export { short } from './short/kind.ts';
