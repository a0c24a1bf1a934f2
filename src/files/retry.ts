import { errorCode } from '../diagnostics/mpe-error.js';

/** About two and a half seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 640, 640];

/** Whether another program may be holding the file. Outside Windows, EACCES only means a lack of permission. */
export function mayBeLocked(thrown: unknown): boolean {
  const code = errorCode(thrown);
  return code === 'EBUSY' || code === 'EPERM' || (code === 'EACCES' && process.platform === 'win32');
}

/** Runs a step that is safe to repeat, and waits out the short locks of virus scanners, indexers and sync clients. */
export function retrying<T>(step: () => T): T {
  for (const pause of PAUSES_MS) {
    try {
      return step();
    } catch (thrown) {
      if (!mayBeLocked(thrown)) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return step();
}
