import * as assert from 'uvu/assert';
import { fingerprintsOf } from '../../src/changes/fingerprint.js';
import { readReports } from '../../src/results/formats/index.js';
import { matchResults } from '../../src/results/match/match.js';
import { withRowsInDoubt } from '../../src/results/match/rows-in-doubt.js';
import type { RecordedRun } from '../../src/results/recorded-run.js';
import { casesOf, combined, standingOf } from '../../src/results/totals.js';
import type { Feature } from '../../src/suite/feature.js';
import { scenariosOf } from '../../src/suite/walk.js';
import type { Diagnostic } from '../../src/support/diagnostic.js';
import { feature } from './features.js';
import { tree } from './files.js';

export async function read(cwd: string, ...patterns: string[]) {
  const diagnostics: Diagnostic[] = [];
  const options = { cwd, attachmentFolder: tree() };
  const runs = await readReports(patterns, options, (found) => diagnostics.push(found));
  return { runs, diagnostics };
}

/** `files` maps a feature's source to its text, or is the features themselves. */
export function match(files: Record<string, string> | Feature[], runs: readonly RecordedRun[]) {
  const features = Array.isArray(files)
    ? files
    : Object.entries(files)
        .filter(([source]) => /\.feature(?:\.md)?$/.test(source))
        .map(([source, text]) => feature(text, source));
  const warnings: Diagnostic[] = [];
  const matched = matchResults(features, runs, (found) => warnings.push(found), fingerprintsOf);
  const results = { ...matched, features: withRowsInDoubt(matched.features) };
  const parts = features.map((each) => ({
    scenarios: [...scenariosOf(each)].map(({ block }) => block),
    own: results.features.get(each.source),
  }));
  const cases = parts.flatMap(({ scenarios, own }) => scenarios.flatMap((s) => casesOf(s, own)));
  return {
    results,
    warnings,
    /** Every case of every feature, in order. */
    cases,
    statuses: cases.map((result) => result?.status ?? 'not-run'),
    totals: combined(features.map((each) => standingOf(each, results.features.get(each.source))))
      .totals,
  };
}

/** Reads reports that must have no fault, and matches them. A text stands for one feature. */
export async function matchFiles(files, folder: string, ...patterns: string[]) {
  const { runs, diagnostics } = await read(folder, ...patterns);
  assert.equal(diagnostics, []);
  return match(typeof files === 'string' ? { 'features/a.feature': files } : files, runs);
}

/** The same for reports that are given as texts. */
export function matchReports(files, ...reports: string[]) {
  return matchFiles(files, tree({ ...reports }), ...Object.keys(reports));
}
