/** The JSON of Behat's own formatter: suites of features of scenarios, with no steps. */

import { type Fields, fields, records, text } from '../../../support/fields.js';
import type { RecordedCase, RecordedFailure, RunContent } from '../../recorded-run.js';
import { isProblem } from '../../status.js';
import { brokenReport } from '../bad-report.js';
import { namedCase, namedFormat } from '../named-case.js';
import { outcomeFrom, runFailure, scaled } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import { wholeJson } from '../whole-report.js';
import { BEHAT_NAMING } from './naming.js';

const format = namedFormat(BEHAT_NAMING);

export const behatJson: ReportReader = {
  title: "Behat's JSON",
  async read(report) {
    const { suites, tests, ...rest } = fields(await wholeJson(report));
    if (!Array.isArray(suites)) return undefined;
    // Behat adds the totals last.
    if (tests === undefined && Object.keys(rest).length === 0)
      throw brokenReport('the run never finished');
    const ofBehat = records(suites).every(({ features }) => Array.isArray(features));
    return ofBehat && typeof tests === 'number' ? [runOf(records(suites))] : undefined;
  },
};

function runOf(suites: readonly Fields[]): RunContent {
  const failures: RecordedFailure[] = suites.flatMap(hookFailures);
  const features = suites
    .flatMap((suite) => records(suite.features))
    .map((feature) => {
      const name = text(feature.name);
      const scenarios = records(feature.scenarios);
      const uri = text(feature.file ?? scenarios[0]?.file) || name;
      const part = { format, uri, name, cases: scenarios.map(caseOf) };
      failures.push(...hookFailures(feature).map((failure) => ({ ...failure, part })));
      return part;
    });
  return { features, failures };
}

function hookFailures({ name, failures }: Fields): RecordedFailure[] {
  return records(failures).map(({ message }) => runFailure(text(name), message));
}

function caseOf({ name, status, time, failures }: Fields, ordinal: number): RecordedCase {
  const reasons = records(failures).map(({ message }) => text(message));
  const given = outcomeFrom(status, reasons.join('\n'));
  // A hook that fails leaves its scenario skipped or passed.
  const hidden = reasons.length > 0 && !isProblem(given.status);
  const outcome = hidden ? outcomeFrom('failed', given.message) : given;
  return namedCase(text(name), outcome, { ordinal, milliseconds: scaled(time, 1000) });
}
