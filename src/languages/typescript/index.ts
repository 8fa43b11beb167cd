import { nodeRecipe, nodeThrownType } from '../javascript/index.ts';
import { nodeSurroundings } from '../javascript/surroundings.ts';
import { RUN_CLAIMS, scriptLanguage } from '../script/language.ts';
import { scriptToolchain, type Recipe } from '../script/toolchain.ts';

/** Enums and parameter properties need this flag, since stripping the types is not enough for them. */
const TRANSFORM = '--experimental-transform-types';

/** Node erases types without checking them, so only a mistake in syntax rejects a listing. */
function findRecipe(): Recipe {
  const canTransform = process.allowedNodeEnvironmentFlags.has(TRANSFORM);
  const check = `try {
      const source = require('node:fs').readFileSync('main.ts', 'utf8');
      require('node:module').stripTypeScriptTypes(source, { mode: '${canTransform ? 'transform' : 'strip'}', sourceUrl: 'main.ts' });
    } catch (error) {
      console.error(error.stack.replace(/^ +at .*\\n?/gm, ''));
      process.exitCode = 1;
    }`;
  return nodeRecipe('main.ts', canTransform ? [TRANSFORM] : [], ['--eval', check]);
}

export const typescript = scriptLanguage({
  id: 'typescript',
  name: 'TypeScript',
  aliases: ['ts', 'mts'],
  surroundings: nodeSurroundings,
  claims: RUN_CLAIMS,
  claimOfMessage: (text) => (/\berror TS\d{4,5}\b|^[ \t]*TS\d{4,5}: /m.test(text) ? 'rejected' : undefined),
  thrownType: nodeThrownType,
  toolchain: () => scriptToolchain('typescript', findRecipe),
});
