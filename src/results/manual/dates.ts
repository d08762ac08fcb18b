/** When a sheet was filled in, as far as its dates leave no doubt. */

import type { RecordedRun } from '../recorded-run.js';

const YEAR_FIRST = /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?!\d)/;
/** With slashes, the month may come first. */
const DOTTED = /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})(?!\d)/;

/** Its latest date, in ISO 8601. Absent for another report, or if any date could mean two days. */
export function lastTestedOn({ features }: RecordedRun): string | undefined {
  const days = features
    .flatMap(({ cases }) => cases.flatMap(({ manual }) => manual?.date ?? []))
    .map(dayOf);
  return days.includes(undefined) ? undefined : days.sort().at(-1);
}

function dayOf(text: string): string | undefined {
  const { year, month = '', day = '' } = (YEAR_FIRST.exec(text) ?? DOTTED.exec(text))?.groups ?? {};
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return year && Date.parse(date) ? date : undefined;
}
