// The checker's worker. `checkerScript` puts TypeScript and the types before this, as two globals.
import type TypeScript from 'typescript';
import { Checker } from '../shared/checker.ts';
import type { CheckerSetup, CheckTask } from '../shared/protocol.ts';

declare const ts: typeof TypeScript;
declare const checkerSetup: CheckerSetup;

function serve(port: MessagePort): void {
  const checker = new Checker(ts, checkerSetup);
  port.onmessage = ({ data }: MessageEvent<CheckTask>) => port.postMessage(checker.check(data));
  port.postMessage('ready');
}

addEventListener('message', ({ ports: [port] }) => port && serve(port), { once: true });
