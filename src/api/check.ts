import { type CheckResult, checkSuites } from '../check/suites.js';
import type { CheckOptions } from '../config/options.js';
import { settle } from '../config/settings.js';
import { notInput } from './load-suite.js';

export type { CheckResult };

/**
 * Looks for faults in a suite, and in any further folders or files of features. It writes nothing,
 * and throws `UsageError` for wrong options.
 */
export async function check(
  options: CheckOptions,
  otherPaths: readonly string[] = [],
): Promise<CheckResult> {
  const settings = settle(options);
  const others = otherPaths.map((gherkinPath) => settle({ ...options, gherkinPath }));
  return checkSuites(settings, others, await notInput(settings));
}
