import { setTimeout as sleep } from 'node:timers/promises';

/** The one time limit of the tests. It only ends a test that would hang. */
export const HUNG_AFTER_MS = 900_000;

/** Waits for a condition, and resolves to what `look` found. */
export async function until<T>(what: string, look: () => T | Promise<T>) {
  for (const end = performance.now() + HUNG_AFTER_MS; performance.now() < end; await sleep(20)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`gave up waiting for ${what}`);
}
