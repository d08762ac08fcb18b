import { manualSheet } from '../manual/read.js';
import type { RunContent } from '../recorded-run.js';
import { BadReport } from './bad-report.js';
import { behatJson } from './behat/json.js';
import { behatJunit } from './behat/junit.js';
import { behaveJson } from './behave/json.js';
import { behaveJunit } from './behave/junit.js';
import { cucumberJson } from './cucumber/json.js';
import { cucumberJunit } from './cucumber/junit.js';
import { karateJson, karateJunit } from './cucumber/karate.js';
import { playwrightJunit } from './cucumber/playwright-junit.js';
import { rubyJunit } from './cucumber/ruby-junit.js';
import { stepCases } from './cucumber/step-cases.js';
import { tzatziki } from './cucumber/tzatziki.js';
import { nunitXml } from './dotnet/nunit.js';
import { specflowJunit } from './dotnet/specflow-junit.js';
import { trx } from './dotnet/trx.js';
import { xunitXml } from './dotnet/xunit.js';
import { type JunitDialect, junitXml } from './junit.js';
import { cucumberMessages } from './messages/index.js';
import { pytestBddJson } from './pytest/json.js';
import { pytestJunit } from './pytest/junit.js';
import type { ReadContext, ReportReader } from './reader.js';
import type { ReportFile } from './report-text.js';

/** Cucumber's stands last, as it takes any test case. */
export const JUNIT_DIALECTS: readonly JunitDialect[] = [
  behaveJunit,
  behatJunit,
  playwrightJunit,
  pytestJunit,
  karateJunit,
  specflowJunit,
  rubyJunit,
  cucumberJunit,
];

/** The first to accept a report reads it, so a dialect stands before its general format. */
export const READERS: readonly ReportReader[] = [
  cucumberMessages,
  pytestBddJson,
  karateJson,
  cucumberJson,
  behaveJson,
  behatJson,
  tzatziki,
  junitXml(JUNIT_DIALECTS, stepCases),
  trx,
  nunitXml,
  xunitXml,
  manualSheet,
];

export async function readAnyFormat(
  report: ReportFile,
  context: ReadContext,
): Promise<RunContent[]> {
  for (const reader of READERS) {
    const runs = await reader.read(report, context);
    if (runs) return runs;
  }
  throw new BadReport('this is not a test report in a known format', {
    hint: `the formats are ${READERS.map(({ title }) => title).join(', ')}`,
  });
}
