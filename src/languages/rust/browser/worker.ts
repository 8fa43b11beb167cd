import type { MiriFiles, ToThread } from '../shared/miri/protocol.ts';
import { miriThread } from '../shared/miri/thread.ts';

let files: MiriFiles | undefined;

// A run leaves 100 MB that a browser collects only much later. So a worker runs one program, and gives the libraries back.
const receive = miriThread((message) => {
  if ('exit' in message && files)
    self.postMessage({ ...message, libraries: files.libraries }, { transfer: [...files.libraries.values()] });
  else self.postMessage(message);
});
self.addEventListener('message', ({ data }: MessageEvent<ToThread>) => {
  if ('module' in data) files = data;
  void receive(data);
});
