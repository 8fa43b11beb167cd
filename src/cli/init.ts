import { relative, resolve } from 'node:path';
import { writeStarter } from '../book/starter.ts';
import { EXIT } from './report.ts';

export async function init(dir: string, options: { language: string }): Promise<number> {
  const root = resolve(dir);
  const kept = writeStarter(root, options.language);
  const path = relative('.', root);
  const argument = path && (/^[\p{L}\d_./\\-]+$/u.test(path) ? ` ${path}` : ` "${path}"`);
  console.log(`Started a course in ${root}`);
  for (const file of kept) console.log(`Kept your ${file}. It should list dist/ and .proofbook/.`);
  console.log(`Read it as you write:  proofbook dev${argument}\nBuild its site:        proofbook build${argument}`);
  return EXIT.ok;
}
