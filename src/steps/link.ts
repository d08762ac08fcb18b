/** Ties the steps of a suite to its step code. The readers load only when there is some. */

import type { Feature } from '../suite/feature.js';
import { ownSettings } from '../suite/members.js';
import { featuresOf, type MemberSuite, type Suite } from '../suite/suite.js';
import type { Report } from '../support/diagnostic.js';
import type { DefinitionMatches } from './definitions.js';

export interface LinkedSuite extends Suite {
  /** Of all the features, hidden ones too. */
  readonly matches?: DefinitionMatches;
  /** Matches some of them alone, and reports nothing. */
  readonly match?: (features: readonly Feature[]) => DefinitionMatches;
}

interface StepCodeOptions {
  readonly stepDefinitions?: readonly string[];
  readonly cwd: string;
  readonly encoding?: string;
}

export async function linkSteps(
  suite: Suite,
  options: StepCodeOptions,
  report: Report,
): Promise<LinkedSuite> {
  const { stepDefinitions, cwd, encoding } = options;
  if (!stepDefinitions?.length) return suite;
  if (suite.members) return { ...suite, ...(await linkEach(suite.members, options, report)) };
  const { readDefinitions } = await import('./read.js');
  const { matchDefinitions } = await import('./match/match.js');
  const features = featuresOf(suite.unfiltered);
  const paths = features.map(({ path }) => path);
  const definitions = await readDefinitions(stepDefinitions, cwd, report, encoding, paths);
  return {
    ...suite,
    matches: matchDefinitions(features, definitions, report),
    match: (features) => matchDefinitions(features, definitions, () => {}),
  };
}

/** A step sees only the code of its own suite. */
async function linkEach(
  suites: readonly MemberSuite[],
  options: StepCodeOptions,
  report: Report,
): Promise<Pick<LinkedSuite, 'matches' | 'match'>> {
  const { joinMatches } = await import('./join-suites.js');
  const linked = new Map<string, LinkedSuite>();
  for (const suite of suites) {
    const { member } = suite;
    linked.set(member.suiteName, await linkSteps(suite, ownSettings(options, member), report));
  }
  return {
    matches: joinMatches([...linked.values()].flatMap(({ matches }) => matches ?? [])),
    match: (features) =>
      joinMatches(
        [...linked].flatMap(
          ([name, { match }]) => match?.(features.filter(({ suite }) => suite === name)) ?? [],
        ),
      ),
  };
}
