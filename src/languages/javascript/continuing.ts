import { programOf } from '../../book/listings/listing.ts';
import type { Continuing } from '../script/continues.ts';
import { withoutRepeatedImports } from './shared/imports.ts';

/**
 * The earlier listing's timers and promises may print after the marker. So from here on, only what this listing has
 * started is written. It uses no name that the earlier listing could have declared.
 */
const markerStatement = (text: string): string =>
  `;((process) => {
    const isOwn = new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
    const enter = () => isOwn.enterWith(true);
    enter();
    process.prependListener('beforeExit', enter).prependListener('exit', enter);
    for (const stream of [process.stdout, process.stderr]) {
      const { write } = stream;
      stream.constructor.prototype.write.call(stream, '${text}');
      stream.write = (data, ...rest) => write.call(stream, isOwn.getStore() ? data : '', ...rest);
    }
  })(globalThis.process);`.replace(/\n */g, ' ');

export const nodeContinuing: Continuing = {
  printMarker: markerStatement,
  withoutRepeats(earlier, own) {
    const texts = withoutRepeatedImports(programOf({ lines: earlier }), programOf({ lines: own })).split('\n');
    return earlier.map((line, index) => ({ ...line, text: texts[index] ?? '' }));
  },
};
