import { type DiffResult, diffVersions } from '../changes/diff.js';
import type { DiffOptions } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { withoutManifests } from '../suite/members.js';
import { UsageError } from '../support/diagnostic.js';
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
  return withoutManifests(settle(options, options.to !== undefined));
}
