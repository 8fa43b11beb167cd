import Tinypool from 'tinypool';

/**
 * Starts one worker thread that calls the default export of `module`. Tasks are sent to it immediately, so it keeps
 * working while the main thread is busy. It does not keep Node running when it is idle.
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
