import { availableParallelism } from 'node:os';

/** Ten times the default. V8 prints an error for a flag that it lacks, so each has its version. */
const LATER_OPTIMISING: Readonly<Record<string, string>> = {
  '11.3': '--interrupt-budget=675840',
  '12.4': '--invocation-count-for-turbofan=30000',
};

/**
 * V8 optimises busy code on other threads, which takes as much work as a whole run of usual size.
 * Where cores are few, the run waits for that work and ends before it pays off.
 */
export async function optimiseLater(): Promise<void> {
  const flag = LATER_OPTIMISING[process.versions.v8.split('.', 2).join('.')];
  if (flag && availableParallelism() < 4) (await import('node:v8')).setFlagsFromString(flag);
}
