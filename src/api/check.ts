import { checkFeatures, type Finding } from '../check/index.js';
import { Levels } from '../check/levels.js';
import { afterWaivers, type WaivingFile } from '../check/waivers.js';
import type { CheckOptions } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { loadCoverage } from '../requirements/load.js';
import { withAt } from '../suite/filter.js';
import { featureFiles, featuresOf } from '../suite/suite.js';
import { readText } from '../support/decode.js';
import { type Diagnostic, hasErrors } from '../support/diagnostic.js';
import { resolveTyped } from '../support/paths.js';
import { compareText } from '../support/text.js';
import { loadSuite } from './load-suite.js';

export interface CheckResult {
  /** By file, then by position. */
  readonly findings: readonly Finding[];
  readonly fileCount: number;
  /** False with an error, or under `strict` with any finding. */
  readonly passed: boolean;
}

/** Looks for faults in a suite, and writes nothing. It throws `UsageError` for wrong options. */
export async function check(options: CheckOptions): Promise<CheckResult> {
  const settings = settle(options);
  const levels = new Levels(settings);
  const { rules } = levels;

  const problems: Diagnostic[] = [];
  const suite = await loadSuite(settings, (problem) => void problems.push(problem));
  const coverage = await loadCoverage(suite, undefined, settings, (each) => problems.push(each));
  const files = featureFiles(suite.unfiltered);
  if (files.length === 0) {
    problems.push({
      path: suite.root.path,
      severity: 'error',
      message: 'no features were found here',
    });
  }
  // Without a file's steps, definitions would seem unused that are not.
  if (files.some(({ feature }) => !feature)) rules.delete('unused-definition');

  const featurePaths = new Set(files.map(({ path }) => path));
  const found = [
    ...problems.map(
      (problem): Finding => ({
        ...problem,
        rule: problem.rule ?? (featurePaths.has(problem.path) ? 'parse' : 'input'),
      }),
    ),
    ...checkFeatures(featuresOf(suite.root), {
      rules,
      dictionary: suite.dictionary,
      requiredTags: (settings.requireTags ?? []).map((tags) => tags.map(withAt)),
      matches: suite.matches,
      unfiltered: featuresOf(suite.unfiltered),
      requireIds: settings.requireIds || settings.enable?.includes('missing-id'),
      coverage,
    }),
  ];
  const otherPaths = new Set(
    found.map(({ path }) => path).filter((path) => !featurePaths.has(path)),
  );
  const others = Array.from(otherPaths, (path) => readAgain(path, settings));
  const findings = afterWaivers(found, [...files, ...others])
    .flatMap((finding) => levels.graded(finding, featurePaths.has(finding.path)) ?? [])
    .sort(
      (a, b) =>
        compareText(a.path, b.path) ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
  const passed = settings.strict ? findings.length === 0 : !hasErrors(findings);
  return { findings, fileCount: files.length, passed };
}

/** For the waivers of a file whose text the suite does not keep. Its faults are already known. */
function readAgain(
  path: string,
  { cwd, encoding }: Pick<Settings, 'cwd' | 'encoding'>,
): WaivingFile {
  return { path, text: readText(resolveTyped(cwd, path), path, () => {}, encoding) };
}
