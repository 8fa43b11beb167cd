import { DiskCache } from '../../book/disk-cache.ts';
import { answerCalls } from '../../render/thread.ts';
import { SiteIndex, type IndexPlan } from './site-index.ts';

export type IndexTask =
  | { task: 'open'; root: string; plan: IndexPlan }
  | { task: 'add'; route: string; html: string }
  | { task: 'write'; root: string; outDir: string };

const memo = new DiskCache('search');
let index: SiteIndex | undefined;

answerCalls(async (message: IndexTask) => {
  if (message.task === 'open') {
    memo.load(message.root);
    index = new SiteIndex(message.plan, memo);
  } else if (message.task === 'add') {
    await index?.add(message.route, message.html);
  } else {
    await index?.write(message.outDir);
    memo.save(message.root);
  }
});
