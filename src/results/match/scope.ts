/** What a run holds beyond the scenarios on the pages, and how much of it they may name. */

import { basename, isAbsolute } from 'node:path';
import type { Feature } from '../../suite/feature.js';
import { isShownWhole, type TagTest, withAt } from '../../suite/filter.js';
import { _ } from '../../support/words.js';
import type { Fingerprinter } from '../manual/sheet.js';
import { outcomesOf, type RecordedFeature, type RecordedRun } from '../recorded-run.js';
import type { RunEvidence, RunFailure, RunScope, UnmatchedResult } from '../results.js';
import { failedBeforeChange, isProblem } from '../status.js';
import { resultsIn } from '../totals.js';
import { failureMessage } from './case-result.js';
import type { Matching } from './match.js';
import type { Stray } from './pair-runs.js';

export interface Selection {
  readonly all: readonly Feature[];
  /** After the tag filters. */
  readonly shown: readonly Feature[];
  /** Those of the files that are not to be read, if a report needs them told apart. */
  readonly excluded: readonly Feature[];
  readonly tagTest?: TagTest;
  readonly fingerprintsOf: Fingerprinter;
  /** Whether its file lies in the input, but is not to be read. */
  readonly isExcluded: (recorded: RecordedFeature) => boolean;
}

export function beyondThePages(
  results: Omit<Matching, 'strays' | 'misfits'>,
  strays: readonly Stray[],
  { all, shown, tagTest, isExcluded }: Selection,
): Pick<RunScope, 'runFailures' | 'unmatched' | 'hiddenFailures'> {
  const failures = (features: readonly Feature[]): number =>
    resultsIn(features, results).filter(
      (each) => isProblem(each.status) || failedBeforeChange(each),
    ).length;
  let hiddenFailures = failures(all) - failures(shown);
  const shownSources = new Map(shown.map((feature) => [feature.source, feature]));
  const fileless = new Set(strays.filter(({ feature }) => !feature).map(({ part }) => part));
  const excluded = new Set([...fileless].filter(isExcluded));
  const unmatched: UnmatchedResult[] = [];
  for (const stray of strays) {
    const { recorded, part, feature } = stray;
    const { status, tags } = recorded;
    if (tagTest && tags && !tagTest(tags.map(withAt))) {
      if (isProblem(status)) hiddenFailures++;
      continue;
    }
    // A scenario may have been renamed since the run, and given a tag that hides it.
    const mayBeHidden =
      tagTest && (!tags || (feature && !isShownWhole(feature, shownSources.get(feature.source))));
    unmatched.push({
      status,
      needsAttention: isProblem(status) || outcomesOf(recorded).some((each) => each.unclear),
      detail: mayBeHidden || excluded.has(part) ? undefined : detailOf(stray),
    });
  }
  const runFailures: RunFailure[] = [];
  for (const { part, feature, ...failure } of results.runFailures) {
    if (feature && !shownSources.has(feature.source)) {
      if (isProblem(failure.status)) hiddenFailures++;
    } else if (part && !feature && (tagTest || isExcluded(part))) {
      runFailures.push({
        name: _('A feature that is not on these pages'),
        status: failure.status,
        attachments: [],
      });
    } else if (feature) runFailures.push({ ...failure, hasFeature: true });
    else runFailures.push(tagTest && !part ? underFilter(failure) : failure);
  }
  return { runFailures, unmatched, hiddenFailures };
}

/** A hook of the whole run serves every scenario, but what the runner says may quote a hidden one. */
function underFilter(failure: RunFailure): RunFailure {
  const message = failure.name === _('Test run') ? undefined : failure.message;
  return { ...failure, message, attachments: [] };
}

/** A runner may name a report after its feature, which the pages may have to leave out. */
export function publicName(path: string, { all, shown, excluded }: Selection): string {
  const shownSources = new Set(shown.map(({ source }) => source));
  const words = (text: string): string =>
    ` ${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, ' ')} `;
  const isHidden = [...all, ...excluded]
    .filter(({ source }) => !shownSources.has(source))
    .flatMap(({ name, source }) => [name, basename(source).replace(/\.feature.*/, '')])
    .some((name) => name && words(path).includes(words(name)));
  if (isHidden) return '…';
  return isAbsolute(path) ? basename(path) : path;
}

/** How many failures the totals do not count. */
export function outsideFailures({
  runFailures,
  unmatched,
}: Pick<RunScope, 'runFailures' | 'unmatched'>): number {
  return runFailures.length + unmatched.filter(({ needsAttention }) => needsAttention).length;
}

/** A log of the whole run may tell of any scenario, so a tag filter keeps it off the pages. */
export function runEvidence(runs: readonly RecordedRun[], isFiltered: boolean): RunEvidence {
  const shown = runs.flatMap((run) => run.evidence ?? []);
  if (!isFiltered) return { shown, withheld: 0 };
  const failures = runs.flatMap((run) => run.failures.filter(({ part }) => !part));
  return {
    shown: [],
    withheld: [...shown, ...failures].flatMap((each) => each.attachments).length,
  };
}

function detailOf({ recorded, part, feature }: Stray): UnmatchedResult['detail'] {
  const { name, line } = recorded;
  const place = `${feature?.source ?? part.uri}${line ? `:${line}` : ''}`;
  // The message may be that of a namesake which another suite leaves out.
  return { name, place, message: part.isContested ? undefined : failureMessage(recorded) };
}
