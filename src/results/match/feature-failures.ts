/** A failure outside the scenarios belongs to a feature, where the report names one. */
import type { Feature } from '../../suite/feature.js';
import { groupBy, only } from '../../support/collections.js';
import type { RecordedCase, RecordedFeature } from '../recorded-run.js';
import type { CaseResult, HookOutcome } from '../results.js';
import { worstStatus } from '../status.js';

/**
 * The feature that a group of tests stands for in a report with no paths: the one that holds all
 * its cases, or else the one that it is named after.
 */
export function featureOfGroup(
  { uri }: RecordedFeature,
  parts: readonly RecordedFeature[],
  homes: ReadonlyMap<RecordedCase, Feature>,
  features: readonly Feature[],
): Feature | undefined {
  const cases = parts.filter((part) => part.uri === uri).flatMap((part) => part.cases);
  const holders = [...new Set(cases.flatMap((recorded) => homes.get(recorded) ?? []))];
  if (holders.length > 0) return only(holders);
  // .NET calls the class of "Late fees" `Shop.LateFeesFeature`.
  const names = [uri, /([^.\s(]+)Feature\b[^.]*$/.exec(uri)?.[1] ?? ''].map(lettersOf);
  return only(features.filter(({ name }) => lettersOf(name) && names.includes(lettersOf(name))));
}

function lettersOf(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Each feature's result of its own. The messages stay with the run's failures. */
export function ownResults(
  failures: readonly (HookOutcome & { readonly feature?: Feature })[],
): [source: string, CaseResult][] {
  return [...groupBy(failures, ({ feature }) => feature?.source)].flatMap(([source, own]) => {
    if (source === undefined) return [];
    const hooks = own.map(({ name, status }) => ({ name, status, attachments: [] }));
    const status = worstStatus(hooks.map((hook) => hook.status));
    return [[source, { status, hooks, retried: false, steps: new Map(), attachments: [] }]];
  });
}
