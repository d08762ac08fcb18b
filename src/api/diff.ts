import { type DiffResult, diffVersions } from '../changes/diff.js';
import type { DiffOptions } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { UsageError } from '../support/diagnostic.js';
import { realPath, resolveTyped } from '../support/paths.js';
import { notInput } from './load-suite.js';

export type { DiffResult };

/**
 * Compares two versions of a suite, each a git revision or a folder, and writes nothing.
 * It throws `UsageError` for wrong options, and for a version that cannot be found.
 */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const settings = settleSides(options);
  return diffVersions(settings, await notInput(settings));
}

/** With both sides named, the working tree need not have the input. */
function settleSides(options: DiffOptions): Settings<DiffOptions> {
  if (options.from === undefined) {
    throw new UsageError('name the old version with --from: a git revision or a folder');
  }
  if (options.to === undefined || !options.gherkinPath) return settle(options);
  const settings = settle({ ...options, gherkinPath: '.' });
  const { gherkinPath } = options;
  return { ...settings, gherkinPath, input: realPath(resolveTyped(settings.cwd, gherkinPath)) };
}
