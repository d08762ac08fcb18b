import type { Settings } from '../config/settings.js';
import { generatedTest } from '../output/generated.js';
import { type LinkedSuite, linkSteps } from '../steps/link.js';
import { type NotInput, readSuite } from '../suite/load.js';
import type { Report } from '../support/diagnostic.js';
import { realPath } from '../support/paths.js';

/** `skipped` are folders of ours, beside the output, that may lie inside the input. */
export async function loadSuite(
  settings: Settings,
  report: Report,
  skipped: readonly string[] = [],
): Promise<LinkedSuite> {
  const suite = await readSuite(settings, await notInput(settings, skipped), report);
  return linkSteps(suite, settings, report);
}

export async function notInput(
  { cwd, output, since }: Settings,
  skipped: readonly string[] = [],
): Promise<NotInput> {
  const oldCopies = since
    ? (await import('../changes/find-version.js')).versionFolders(since, cwd)
    : [];
  const folders = [...(output ? [output] : []), ...[...skipped, ...oldCopies].map(realPath)];
  return { folders, generatedTest };
}
