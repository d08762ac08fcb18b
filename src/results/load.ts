import { type TagFilters, tagTest, withAt } from '../suite/filter.js';
import { ownSettings } from '../suite/members.js';
import type { ReadOptions } from '../suite/read-folder.js';
import {
  featureFiles,
  featuresOf,
  listsPages,
  type MemberSuite,
  type Suite,
} from '../suite/suite.js';
import type { Report } from '../support/diagnostic.js';
import type { HistoryOptions } from './history/load.js';
import type { MemberResults } from './join-suites.js';
import type { ReportOptions } from './load-reports.js';
import type { Fingerprinter } from './manual/sheet.js';
import type { Matching } from './match/match.js';
import type { OwnPart } from './match/own-part.js';
import type { Selection } from './match/scope.js';
import type { RecordedRun } from './recorded-run.js';
import type { RunResults } from './results.js';
import { unreadableSources } from './totals.js';

type ResultsOptions = TagFilters &
  ReportOptions &
  HistoryOptions &
  Omit<ReadOptions, 'summaries'> & {
    readonly input: string;
    readonly stepDefinitions?: readonly string[];
  };

const NOT_UNDERSTOOD =
  'the report was not understood: none of its results fits a scenario as it is written today';

const LEFT_OVER =
  'this rerun is of another run: it has older steps, or cases that did not need a rerun';

export async function loadResults(
  suite: Suite,
  settings: ResultsOptions,
  attachmentFolder: string,
  report: Report,
  fingerprintsOf: Fingerprinter,
  ownPart: OwnPart = (run) => run,
): Promise<RunResults> {
  if (suite.members)
    return loadEach(suite.members, settings, attachmentFolder, report, fingerprintsOf);
  const { loadReports } = await import('./load-reports.js');
  const { excludedFiles, isExcludedFile } = await import('./formats/excluded-files.js');
  const { matchResults } = await import('./match/match.js');
  const { isLeftOver, withReruns } = await import('./match/rerun.js');
  const { withRowsInDoubt } = await import('./match/rows-in-doubt.js');
  const { withTestModules } = await import('./formats/pytest/modules.js');
  const { beyondThePages, publicName, runEvidence } = await import('./match/scope.js');

  const reports = await loadReports(settings, attachmentFolder, report);
  const first = await withTestModules(reports.first.map(ownPart), settings);
  const given = await withTestModules(reports.reruns.map(ownPart), settings);
  const all = featuresOf(suite.unfiltered);
  const known = new Set(featureFiles(suite.unfiltered).map(({ file }) => file));
  const lacksPaths = [...first, ...given].some(({ features }) =>
    features.some(({ format }) => format.naming || format.featureLabel),
  );
  const excluded = lacksPaths
    ? await excludedFiles(suite.unfiltered, settings.input, known, settings)
    : [];
  const selection: Selection = {
    all,
    shown: featuresOf(suite.root),
    excluded: excluded.flatMap(({ feature }) => feature ?? []),
    fingerprintsOf,
    tagTest: await tagTest(settings),
    isExcluded: (recorded) => isExcludedFile(recorded, settings.input, known),
  };
  const match = (runs: readonly RecordedRun[], tell = report): Matching =>
    matchResults(all, runs, tell, fingerprintsOf, selection.excluded);
  const ofFirst = match(first);
  const leftOver = given.filter((run) =>
    isLeftOver(
      match([run], () => {}),
      ofFirst,
      all,
    ),
  );
  for (const { path } of leftOver) report({ path, severity: 'warning', message: LEFT_OVER });
  const reruns = given.filter((run) => !leftOver.includes(run));
  const ofReruns = match(reruns);
  const { strays, misfits, ...merged } =
    reruns.length > 0 ? withReruns(ofFirst, ofReruns, reports.rerunNames) : ofFirst;
  const matched = { ...merged, features: withRowsInDoubt(merged.features) };
  // A report on files that are left out is not meant to fit.
  const notUnderstood = [...misfits, ...ofReruns.misfits].filter(
    ({ features }) => !features.every((part) => !part.format.naming && selection.isExcluded(part)),
  );
  for (const { path } of notUnderstood)
    report({ path, severity: 'warning', message: NOT_UNDERSTOOD });
  const unusableReports = [
    ...reports.unusableReports,
    ...leftOver.map(({ path }) => ({ path, reason: LEFT_OVER })),
    ...notUnderstood.map(({ path }) => ({
      path,
      reason: NOT_UNDERSTOOD,
      kind: 'not-understood' as const,
    })),
  ].map((each) => ({ ...each, path: publicName(each.path, selection) }));
  const scope = {
    ...beyondThePages(matched, strays, selection),
    tagFilter: selection.tagTest && { expression: asExpression(settings) },
    unusableReports,
    unreadableFeatures: unreadableSources(suite.root),
    missingFolders: !suite.complete,
  };
  const evidence = runEvidence([...first, ...reruns], selection.tagTest !== undefined);
  if (!settings.history?.length) return { ...matched, scope, evidence };

  const { loadHistory } = await import('./history/load.js');
  const current = {
    reports: reports.listed,
    firstNames: reports.firstNames,
    rerunNames: reports.rerunNames,
    startedAt: matched.lastStartedAt,
    selection,
    ownPart,
  };
  return { ...matched, scope, evidence, history: await loadHistory(settings, current, report) };
}

/** A report is matched only to the features of its own suite. */
async function loadEach(
  suites: readonly MemberSuite[],
  settings: ResultsOptions,
  attachmentFolder: string,
  report: Report,
  fingerprintsOf: Fingerprinter,
): Promise<RunResults> {
  const { joinResults } = await import('./join-suites.js');
  const { manifestResults, statesResults } = await import('./from-manifest.js');
  const { ownParts } = await import('./match/own-part.js');
  const ownPartFor = await ownParts(suites, settings, fingerprintsOf);
  const runs: MemberResults[] = [];
  const hasResults = suites.some(
    ({ member, stated }) => member.results?.length || (stated && statesResults(stated)),
  );
  for (const suite of hasResults ? suites : []) {
    const { member, stated } = suite;
    const results = member.results?.length
      ? await loadResults(
          suite,
          ownSettings(settings, member),
          attachmentFolder,
          report,
          fingerprintsOf,
          ownPartFor(suite),
        )
      : stated && manifestResults(suite, stated);
    if (results) runs.push({ ...results, member, isShown: listsPages(suite.root) });
  }
  const tagFilter = (await tagTest(settings)) && { expression: asExpression(settings) };
  return joinResults(runs, tagFilter, settings.input);
}

function asExpression({ tags = '', includeTags = [], excludeTags = [] }: TagFilters): string {
  const terms = [
    tags.trim(),
    includeTags.map(withAt).join(' or '),
    ...excludeTags.map((tag) => `not ${withAt(tag)}`),
  ].filter(Boolean);
  return terms
    .map((term) => (terms.length > 1 && /\bor\b/.test(term) ? `(${term})` : term))
    .join(' and ');
}
