/** Ties the steps of a suite to its step code. The readers load only when there is some. */
import { featuresOf, type Suite } from '../suite/suite.js';
import type { Report } from '../support/diagnostic.js';
import type { DefinitionMatches } from './definitions.js';

export interface LinkedSuite extends Suite {
  readonly matches?: DefinitionMatches;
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
  return { ...suite, matches: matchDefinitions(features, definitions, report) };
}
