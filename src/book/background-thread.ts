import Tinypool from 'tinypool';

/**
 * One thread that calls the default export of `module`. It is sent each task at once, so it keeps working while this
 * thread is busy, and it does not keep Node running when it is idle.
 */
export function startThread(module: URL): Tinypool {
  return new Tinypool({
    filename: module.href,
    minThreads: 1,
    maxThreads: 1,
    concurrentTasksPerWorker: Infinity,
    useAtomics: false,
  });
}
