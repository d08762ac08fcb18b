/** Ties the steps of a suite to its step code. The readers load only when there is some. */
import type { Feature } from '../suite/feature.js';
import { featuresOf, type Suite } from '../suite/suite.js';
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
  { stepDefinitions, cwd, encoding }: StepCodeOptions,
  report: Report,
): Promise<LinkedSuite> {
  if (!stepDefinitions?.length) return suite;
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
