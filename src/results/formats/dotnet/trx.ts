/** TRX, which `dotnet test` and Visual Studio write for MSTest, NUnit and xUnit alike. */
import type { Outcome } from '../../results.js';
import { needsAttention } from '../../status.js';
import type { AttachmentStore } from '../attachment-store.js';
import { KeptText } from '../kept-text.js';
import { outcomeFrom } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import { countsFailure, RunBuilder } from '../run-builder.js';
import {
  childAt,
  childrenOf,
  type ReportElement,
  rootName,
  streamXml,
  textAt,
} from '../xml-report.js';
import { type DotnetTest, specflowCase } from './specflow.js';
import { traceIn } from './specflow-trace.js';

interface Result {
  readonly testId: string;
  readonly displayName: string;
  readonly outcome: Outcome;
  readonly trace: DotnetTest['trace'];
}

type Definition = Pick<DotnetTest, 'className' | 'method' | 'cells'>;

const STATUS_WORDS = new Map([
  ['Timeout', 'failed'],
  ['Aborted', 'failed'],
  ['NotRunnable', 'failed'],
  ['NotExecuted', 'skipped'],
  ['Inconclusive', 'pending'],
]);

/** MSTest and some versions of NUnit only warn when the hook after a feature or the run fails. */
const FAILED_CLEAN_UP =
  /^(?:(?:Class|Assembly) Cleanup method \S+ failed|TearDown failed for test)/;

export const trx: ReportReader = {
  title: 'TRX',
  async read(report, { store }) {
    if (rootName(report) !== 'TestRun') return undefined;
    const run = new RunBuilder(new KeptText(store));
    const { kept } = run;
    // Results and definitions come in either order.
    const results: Result[] = [];
    const definitions = new Map<string, Definition>();
    const rowsOf = new WeakMap<ReportElement, Result[]>();
    await streamXml(report, (element) => {
      const { name, attributes, parent } = element;
      if (name === 'Times') run.noteStart(attributes.start);
      else if (name === 'UnitTest')
        definitions.set(kept.name(attributes.id), definitionOf(element, kept));
      else if (name === 'UnitTestResult') {
        const result = resultOf(element, kept, store);
        const whole = parent?.name === 'InnerResults' ? parent.parent : undefined;
        if (whole) {
          const rows = rowsOf.get(whole) ?? [];
          rows.push({ ...result, testId: kept.name(whole.attributes.testId) });
          rowsOf.set(whole, rows);
        } else for (const each of withRows(result, rowsOf.get(element))) results.push(each);
      } else if (!parent) {
        for (const { testId, ...result } of results)
          run.add(specflowCase({ className: '', ...definitions.get(testId), ...result }), element);
        endRun(element, run);
      } else return name === 'TestEntry';
      return true;
    });
    return [run.content()];
  },
};

/** A result with rows inside only sums them up, unless it failed and none of them did. */
function withRows(whole: Result, rows: readonly Result[] = []): readonly Result[] {
  const unexplained =
    needsAttention(whole.outcome) && !rows.some((row) => needsAttention(row.outcome));
  return rows.length === 0 || unexplained ? [...rows, whole] : rows;
}

function resultOf(result: ReportElement, kept: KeptText, store: AttachmentStore): Result {
  const { testId, testName, outcome = '', duration } = result.attributes;
  const reasons = ['Message', 'StackTrace'].map((part) =>
    textAt(result, 'Output', 'ErrorInfo', part),
  );
  const seconds = duration?.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  return {
    testId: kept.name(testId),
    displayName: kept.name(testName),
    trace: traceIn(textAt(result, 'Output', 'StdOut'), kept),
    outcome: {
      // Error is the default, which the writer leaves out.
      ...outcomeFrom(STATUS_WORDS.get(outcome) ?? (outcome || 'failed'), kept.message(...reasons)),
      attachments: [
        ...['StdOut', 'StdErr'].flatMap((log) => kept.log(textAt(result, 'Output', log))),
        ...childrenOf(childAt(result, 'ResultFiles'), 'ResultFile').flatMap(({ attributes }) =>
          store.fromReference(attributes.path),
        ),
      ],
      milliseconds: seconds ? seconds * 1000 : undefined,
    },
  };
}

function definitionOf(test: ReportElement, kept: KeptText): Definition {
  const { className, name } = childAt(test, 'TestMethod')?.attributes ?? {};
  const cells = childrenOf(childAt(test, 'Properties'), 'Property')
    .filter((property) => textAt(property, 'Key').startsWith('Parameter:'))
    .map((property) => kept.name(textAt(property, 'Value')));
  return {
    className: kept.name(className),
    method: kept.name(name),
    cells: cells.length > 0 ? cells : undefined,
  };
}

function endRun(root: ReportElement, run: RunBuilder): void {
  const summary = childAt(root, 'ResultSummary');
  if (!summary) return;
  const infos = childrenOf(childAt(summary, 'RunInfos'), 'RunInfo');
  const isCleanUp = (info: ReportElement): boolean => FAILED_CLEAN_UP.test(textAt(info, 'Text'));
  const errors = infos
    .filter((info) => info.attributes.outcome === 'Error' || isCleanUp(info))
    .map((info) => textAt(info, 'Text'))
    // xUnit repeats the name of each failed test here.
    .filter((text) => !text.trimEnd().endsWith('[FAIL]'));
  const failed = /^(?:Failed|Error|Aborted|Timeout)$/.test(summary.attributes.outcome ?? '');
  const counters = childAt(summary, 'Counters');
  if ((failed && errors.length > 0) || infos.some(isCleanUp))
    run.fail(root, '', run.kept.message(errors.join('\n')));
  else if (failed || (counters && countsFailure(counters, 'failed', 'error', 'timeout', 'aborted')))
    run.failUnlessExplained(root, '');
}
