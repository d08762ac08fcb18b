/** One run from those of several suites, each of which was matched to its own features alone. */
import { dirname, relative, resolve } from 'node:path';
import type { Status } from '../markup/statuses.js';
import type { Member } from '../suite/member.js';
import { groupBy } from '../support/collections.js';
import { memoized } from '../support/memoized.js';
import { isFile, slashed } from '../support/paths.js';
import { mapValues } from './history/past-runs.js';
import type { RunResults, RunScope, SuiteRun } from './results.js';
import { worstStatus } from './status.js';

export interface MemberResults extends RunResults {
  readonly member: Member;
  /** False when the tag filters hide all of it, and so its name too. */
  readonly isShown: boolean;
}

/** `around` is the folder that holds the suites. */
export function joinResults(
  runs: readonly MemberResults[],
  tagFilter: RunScope['tagFilter'],
  around: string,
): RunResults {
  const all = <Item>(
    of: (run: MemberResults, name: string) => Iterable<Item> | undefined,
  ): Item[] => runs.flatMap((run) => [...(of(run, run.member.suiteName) ?? [])]);
  const sum = (of: (run: RunResults) => number | undefined): number =>
    runs.reduce((total, run) => total + (of(run) ?? 0), 0);
  const shown = new Set(all(({ isShown }, suite) => (isShown ? [suite] : [])));
  const opened = (text: string, suites: readonly string[]): string =>
    [[...new Set(suites)].filter((suite) => shown.has(suite)).join(', '), text]
      .filter(Boolean)
      .join(': ');
  const named = <Item extends { name: string }>(items: readonly Item[], suite: string): Item[] =>
    items.map((item) => ({ ...item, name: opened(item.name, [suite]) }));
  const times = all((run) => [run.startedAt ?? [], run.lastStartedAt ?? []].flat()).sort();
  // Sites with the same runner have the same things to say.
  const remarks = groupBy(
    all(({ scope }, suite) => scope.remarks?.map((each) => ({ ...each, suite }))),
    ({ status, text }) => `${status} ${text}`,
  );
  const history = {
    runs: all((run, suite) => run.history?.runs.map((each) => ({ ...each, suite }))),
    unusableReports: all((run, suite) =>
      run.history?.unusableReports.map((each) => ({ ...each, suite })),
    ),
  };
  return {
    features: new Map(all((run) => run.features)),
    definitions: new Map(all((run) => ownDefinitions(run, around))),
    blindSpots: [...new Set(all((run) => run.blindSpots))],
    startedAt: times[0],
    lastStartedAt: times.at(-1),
    milliseconds: runs.every((run) => run.milliseconds)
      ? sum((run) => run.milliseconds)
      : undefined,
    scope: {
      runFailures: all(({ scope }, suite) => named(scope.runFailures, suite)),
      unmatched: all(({ scope }, suite) =>
        scope.unmatched.map((each) => ({
          ...each,
          detail: each.detail && named([each.detail], suite)[0],
        })),
      ),
      remarks: Array.from(remarks.values(), (alike) => ({
        status: alike[0]?.status,
        text: opened(
          alike[0]?.text ?? '',
          alike.map(({ suite }) => suite),
        ),
      })),
      isPartial: runs.some(({ scope }) => scope.isPartial),
      otherSites: all(({ member, isShown }, suite) => (member.siteUrl && isShown ? [suite] : [])),
      tagFilter,
      hiddenFailures: sum(({ scope }) => scope.hiddenFailures),
      unusableReports: all(({ scope }) => scope.unusableReports),
      unreadableFeatures: all(({ scope }) => scope.unreadableFeatures),
      missingFolders: runs.some(({ scope }) => scope.missingFolders),
    },
    evidence: {
      shown: all(({ evidence }, suite) => evidence && named(evidence.shown, suite)),
      withheld: sum(({ evidence }) => evidence?.withheld),
    },
    history: runs.some((run) => run.history) ? history : undefined,
    suites: runs.map(summaryOf),
  };
}

function summaryOf(run: MemberResults): SuiteRun {
  const { member, startedAt, lastStartedAt, milliseconds, scope, history } = run;
  // A suite's page only names these. What may be published of their output is chosen for the whole.
  const bare = {
    ...scope,
    tagFilter: undefined,
    runFailures: scope.runFailures.map(({ name, status }) => ({ name, status, attachments: [] })),
    unmatched: scope.unmatched.map(({ detail, ...rest }) => ({
      ...rest,
      detail: detail && { name: detail.name, place: detail.place },
    })),
  };
  const facts = { startedAt, lastStartedAt, milliseconds, hasHistory: history !== undefined };
  return { ...facts, name: member.suiteName, scope: bare, atBest: bestStatus(scope) };
}

function bestStatus(scope: RunScope): Status {
  const { runFailures, unmatched, unusableReports, remarks = [], isPartial } = scope;
  const lost = unmatched.filter(({ needsAttention }) => needsAttention);
  return worstStatus([
    'passed',
    ...[...runFailures, ...lost, ...remarks].flatMap(({ status }) => status ?? []),
    ...(isPartial || unusableReports.length + lost.length > 0 ? ['not-run' as const] : []),
  ]);
}

/** A report names step code from where its runner started, so the names of two suites may be alike. */
function ownDefinitions(
  { definitions, member }: MemberResults,
  around: string,
): RunResults['definitions'] {
  const pathOf = memoized((path: string): string => {
    for (let folder = member.input; folder !== dirname(folder); folder = dirname(folder)) {
      const file = resolve(folder, path);
      if (isFile(file)) return slashed(relative(around, file));
    }
    return `${member.suiteName}/${path}`;
  });
  return mapValues(definitions, (byLine) =>
    mapValues(byLine, (places) => places.map((each) => ({ ...each, path: pathOf(each.path) }))),
  );
}
