import type { Strings } from '../shared/strings/index.ts';
import { choice } from './choice/kind.ts';
import { code } from './code/kind.ts';
import { fill } from './fill/kind.ts';
import type { Kind } from './kind.ts';
import { order } from './order/kind.ts';
import { predict } from './predict/kind.ts';
import { short } from './short/kind.ts';

export const KINDS = new Map<string, { kind: Kind; name: keyof Strings }>([
  ['choice', { kind: choice, name: 'kindChoice' }],
  ['short', { kind: short, name: 'kindShort' }],
  ['predict', { kind: predict, name: 'kindPredict' }],
  ['fill', { kind: fill, name: 'kindFill' }],
  ['order', { kind: order, name: 'kindOrder' }],
  ['code', { kind: code, name: 'kindCode' }],
]);
