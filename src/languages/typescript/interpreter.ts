import { browserInterpreter, openRunner } from '../javascript/interpreter.ts';
import { ownPackage } from '../javascript/typescript-setup.ts';
import { translateToEnglish } from '../script/workers.ts';
import { checkTypes } from './check-types.ts';
import { checkerScript } from './checker-setup.ts';
import { ERROR_CODES } from './shared/messages.ts';
import { typedRunner } from './shared/typed-runner.ts';

const { version } = ownPackage('typescript');

export const typescriptInterpreter = browserInterpreter({
  id: 'typescript-browser',
  compiler: `TypeScript ${version} in a worker`,
  version,
  errorCodes: ERROR_CODES,
  scripts: { 'typescript-checker': checkerScript },
  async open() {
    const session = await openRunner();
    return { ...typedRunner(checkTypes, session, translateToEnglish), stop: () => session.stop() };
  },
});
