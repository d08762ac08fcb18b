/** From the suites that were named to what `check` answers. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { loadCoverage } from '../requirements/load.js';
import { linkSteps } from '../steps/link.js';
import { isExcludedInput } from '../suite/discover.js';
import { withAt } from '../suite/filter.js';
import { type NotInput, readSuite, type SuiteOptions } from '../suite/load.js';
import { withOtherSites } from '../suite/members.js';
import {
  type FeatureFile,
  type Folder,
  featureFiles,
  featuresOf,
  type Suite,
} from '../suite/suite.js';
import { readText } from '../support/decode.js';
import { type Diagnostic, hasErrors, type Report, UsageError } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';
import { byPlace, type Finding } from './finding.js';
import { checkFeatures } from './index.js';
import { Levels, type RuleChoices } from './levels.js';
import { afterWaivers } from './waivers.js';

export interface CheckResult {
  /** By file, then by position. */
  readonly findings: readonly Finding[];
  readonly fileCount: number;
  /** False with an error, or under `strict` with any finding. */
  readonly passed: boolean;
}

type CheckSettings = SuiteOptions &
  RuleChoices &
  Parameters<typeof linkSteps>[1] &
  Parameters<typeof loadCoverage>[2] & {
    readonly requireTags?: readonly (readonly string[])[];
    readonly requireIds?: boolean;
    readonly strict?: boolean;
  };

/** Several suites are checked as one, so that a definition or a requirement may serve any of them. */
export async function checkSuites(
  settings: CheckSettings,
  others: readonly SuiteOptions[],
  notInput: NotInput,
): Promise<CheckResult> {
  const levels = new Levels(settings);
  const { rules } = levels;
  const problems: Diagnostic[] = [];
  const report: Report = (problem) => void problems.push(problem);
  const suite = await linkSteps(
    await readAll(settings, others, notInput, report),
    settings,
    report,
  );
  const coverage = await loadCoverage(suite, undefined, settings, report);
  const files = featureFiles(suite.unfiltered);
  if (featureFiles(withOtherSites(suite.unfiltered)).length === 0) {
    report({ path: suite.root.path, severity: 'error', message: 'no features were found here' });
  }
  // Without a file's steps, definitions would seem unused that are not.
  if (files.some(({ feature }) => !feature)) rules.delete('unused-definition');

  const featurePaths = new Set(files.map(({ path }) => path));
  // Suites may overlap, and a file in both has each problem once.
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  const found = [
    ...Array.from(
      distinct.values(),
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
  // The suite keeps no text of other files, so they are read again for their waivers.
  const otherPaths = new Set(
    found.map(({ path }) => path).filter((path) => !featurePaths.has(path)),
  );
  const otherFiles = Array.from(otherPaths, (path) => ({
    path,
    text: readText(resolveTyped(settings.cwd, path), path, () => {}, settings.encoding),
  }));
  const findings = afterWaivers(found, [...files, ...otherFiles])
    .flatMap((finding) => levels.graded(finding, featurePaths.has(finding.path)) ?? [])
    .sort(byPlace);
  const passed = settings.strict ? findings.length === 0 : !hasErrors(findings);
  return { findings, fileCount: files.length, passed };
}

async function readAll(
  settings: SuiteOptions,
  others: readonly SuiteOptions[],
  notInput: NotInput,
  report: Report,
): Promise<Suite> {
  if (others.length === 0) return readSuite(settings, notInput, report);
  // A shell's pattern cannot leave one suite out, so `--exclude` does.
  const named = [settings, ...others];
  const namesPart = (pattern: string): boolean =>
    named.some(({ input }) => existsSync(join(input, pattern)));
  const wholes = settings.exclude?.filter((pattern) => !namesPart(pattern)) ?? [];
  const [main, ...rest] = named.filter(
    ({ cwd, gherkinPath, input }) =>
      !isExcludedInput(input, shownPath(cwd, resolveTyped(cwd, gherkinPath)), wholes),
  );
  if (!main) throw new UsageError('--exclude leaves out all the features that you named');
  const first = await readSuite(main, notInput, report);
  const suites = [first];
  for (const other of rest) {
    suites.push(await readSuite({ ...other, tagDictionary: undefined }, notInput, report));
  }
  const joined = (part: 'root' | 'unfiltered'): Folder => {
    const files = suites.flatMap((suite) => featureFiles(suite[part]));
    const distinct = new Map(files.map((file) => [realPath(file.file), file]));
    return { ...first[part], folders: [], features: Array.from(distinct.values(), namedByPath) };
  };
  const unfiltered = joined('unfiltered');
  const root = first.root === first.unfiltered ? unfiltered : joined('root');
  return { ...first, root, unfiltered, complete: suites.every(({ complete }) => complete) };
}

/** A source starts at its folder's own name, which is `features` for most suites. */
function namedByPath(file: FeatureFile): FeatureFile {
  const source = file.path;
  return { ...file, source, feature: file.feature && { ...file.feature, source } };
}
