import { type TagFilters, tagTest, withAt } from '../suite/filter.js';
import { featureFiles, featuresOf, type Suite } from '../suite/suite.js';
import type { Report } from '../support/diagnostic.js';
import type { HistoryOptions } from './history/load.js';
import type { ReportOptions } from './load-reports.js';
import type { Selection } from './match/scope.js';
import type { RunResults } from './results.js';
import { unreadableSources } from './totals.js';

type ResultsOptions = TagFilters & ReportOptions & HistoryOptions & { readonly input: string };

export async function loadResults(
  suite: Suite,
  settings: ResultsOptions,
  attachmentFolder: string,
  report: Report,
): Promise<RunResults> {
  const { loadReports } = await import('./load-reports.js');
  const { isExcludedFile } = await import('./formats/excluded-files.js');
  const { matchResults } = await import('./match/match.js');
  const { withReruns } = await import('./match/rerun.js');
  const { beyondThePages, runEvidence } = await import('./match/scope.js');

  const reports = await loadReports(settings, attachmentFolder, report);
  const { first, reruns, unusableReports } = reports;
  const all = featuresOf(suite.unfiltered);
  const ofFirst = matchResults(all, first, report);
  const { strays, ...matched } =
    reruns.length > 0
      ? withReruns(ofFirst, matchResults(all, reruns, report), reports.rerunNames)
      : ofFirst;
  const known = new Set(featureFiles(suite.unfiltered).map(({ file }) => file));
  const selection: Selection = {
    all,
    shown: featuresOf(suite.root),
    tagTest: await tagTest(settings),
    isExcluded: (recorded) => isExcludedFile(recorded, settings.input, known),
  };
  const scope = {
    ...beyondThePages(matched, strays, selection),
    tagFilter: asExpression(settings),
    unusableReports,
    unreadableFeatures: unreadableSources(suite.unfiltered),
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
  };
  return { ...matched, scope, evidence, history: await loadHistory(settings, current, report) };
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
