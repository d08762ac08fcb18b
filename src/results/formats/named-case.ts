/** What the formats share that know a case by its name, and not by its file and line. */

import { nameKey } from '../../suite/names.js';
import { translatable } from '../../support/words.js';
import type { RecordedCase } from '../recorded-run.js';
import type { Naming, ReportFormat, WrittenCase } from '../report-format.js';
import type { Outcome } from '../results.js';
import { fillInTurn, spellings } from './spelling.js';

export const ONLY_TESTS = translatable('This JUnit XML may leave out a failure outside the tests.');

export function namedFormat(naming: Naming, blindSpot?: string): ReportFormat {
  return { spell: spellings, recordedParts: () => [], naming, blindSpot };
}

export function namedCase(
  name: string,
  outcome: Outcome,
  details: Partial<RecordedCase> = {},
): RecordedCase {
  return { name, retried: false, hooks: [], ...outcome, ...details };
}

export function alias(...parts: string[]): string {
  return parts.map(nameKey).join('\0');
}

/** The scenario's name with its row's values. */
export function filledName({ scenario, row }: WrittenCase): string {
  return row ? fillInTurn(row)(scenario.name) : scenario.name;
}
