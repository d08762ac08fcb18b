import { basename, dirname } from 'node:path';
import { type Report, UsageError } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';
import { commit } from './commit.js';
import { sealedJson } from './json-seal.js';

interface NeedsOptions {
  readonly needsJson?: string;
  readonly requirements?: string;
  readonly results?: readonly string[];
  readonly cwd: string;
  readonly input: string;
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

/** Writes the file of `--needs-json`, if that is given. */
export function writeNeeds(
  needs: object | undefined,
  {
    needsJson: typed,
    requirements,
    results: reports = [],
    cwd,
    input,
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
  if (!needs) return;
  const content = sealedJson(name, needs);
  const project = { cwd, input };
  const destination = {
    folder,
    path: shownPath(cwd, folder),
    kind: 'file',
    force,
    project,
  } as const;
  commit([{ name, content }], destination, dryRun).diagnostics.forEach(report);
}
