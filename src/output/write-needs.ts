import { basename, dirname } from 'node:path';
import { needsJson } from '../requirements/needs.js';
import type { Coverage } from '../requirements/requirements.js';
import type { MatchedResults } from '../results/results.js';
import type { Suite } from '../suite/suite.js';
import { type Report, UsageError } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';
import { commit } from './commit.js';
import { sealedJson } from './json-seal.js';

interface NeedsInput {
  readonly suite: Suite;
  readonly results?: MatchedResults;
  readonly coverage?: Coverage;
}

interface NeedsOptions {
  readonly needsJson?: string;
  readonly requirements?: string;
  readonly results?: readonly string[];
  readonly cwd: string;
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

/** Writes the file of `--needs-json`, if that is given. */
export function writeNeeds(
  { suite, results, coverage }: NeedsInput,
  {
    needsJson: typed,
    requirements,
    results: reports = [],
    cwd,
    force = false,
    dryRun,
  }: NeedsOptions,
  report: Report,
): void {
  if (!typed) return;
  const file = realPath(resolveTyped(cwd, typed));
  if (!/\.json$/i.test(file)) {
    throw new UsageError(
      `--needs-json takes the name of a file that ends in .json, not "${typed}"`,
    );
  }
  if (
    [requirements, ...reports].some((path) => path && file === realPath(resolveTyped(cwd, path)))
  ) {
    throw new UsageError(`--needs-json would overwrite "${typed}", which this run reads`);
  }
  const [folder, name] = [dirname(file), basename(file)];
  // Links to a list that cannot be read would all vanish. The run has reported that error.
  if (coverage?.list.fault) return;
  const content = sealedJson(name, needsJson(suite, results, coverage));
  const destination = { folder, path: shownPath(cwd, folder), kind: 'file', force } as const;
  commit([{ name, content }], destination, dryRun).diagnostics.forEach(report);
}
