import { readFileSync } from 'node:fs';
import { bodyPaths } from 'virtual:proofbook/site';
import type { Body } from '../assemble/model.ts';

export function readBody(route: string): Body {
  return JSON.parse(readFileSync(bodyPaths[route] ?? '', 'utf8')) as Body;
}
