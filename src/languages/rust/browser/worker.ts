import type { ToThread } from '../shared/miri/protocol.ts';
import { miriThread } from '../shared/miri/thread.ts';

const receive = miriThread((message) => self.postMessage(message));
self.addEventListener('message', ({ data }: MessageEvent<ToThread>) => void receive(data));
