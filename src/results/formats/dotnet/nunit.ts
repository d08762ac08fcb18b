/** The XML of NUnit 2, and of NUnit 3 and later. */
import { KeptText } from '../kept-text.js';
import { outcomeFrom, scaled } from '../outcomes.js';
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
import { specflowCase } from './specflow.js';
import { traceIn } from './specflow-trace.js';

const ROOTS = ['test-results', 'test-run'];
/** A fixture may have arguments too. */
const CLASS_IN_NAME = /^[^(]*Feature\(".*?"\)(?=\.)|^[^(]*(?=\.)/;
const STATUS_WORDS = new Map([
  ['Success', 'passed'],
  ['Warning', 'passed'],
  ['Failure', 'failed'],
  ['NotRunnable', 'failed'],
  ['Cancelled', 'failed'],
  ['Ignored', 'skipped'],
  ['Inconclusive', 'pending'],
]);

export const nunitXml: ReportReader = {
  title: "NUnit's XML",
  async read(report, { store }) {
    if (!ROOTS.includes(rootName(report) ?? '')) return undefined;
    const run = new RunBuilder(new KeptText(store));
    const { kept } = run;
    await streamXml(report, (element) => {
      const { name = '', classname, methodname, duration, time } = element.attributes;
      if (element.name === 'test-case') {
        // NUnit 2 has only the full name.
        const className = classname ?? CLASS_IN_NAME.exec(name)?.[0] ?? '';
        const outcome = {
          ...outcomeFrom(statusOf(element), reasonOf(element, kept)),
          attachments: [
            ...kept.log(textAt(element, 'output')),
            ...childrenOf(childAt(element, 'attachments'), 'attachment').flatMap((file) =>
              store.fromReference(textAt(file, 'filePath')),
            ),
          ],
          milliseconds: scaled(duration ?? time, 1000),
        };
        const method = kept.name(methodname ?? name);
        const trace = traceIn(textAt(element, 'output'), kept);
        run.add(
          specflowCase({ className, displayName: kept.name(name), method, outcome, trace }),
          element,
        );
      } else if (element.name === 'test-suite' || !element.parent) endSuite(element, run);
      else return false;
      return true;
    });
    return [run.content()];
  },
};

function statusOf({ attributes: { result, success, executed } }: ReportElement): string {
  if (result) return STATUS_WORDS.get(result) ?? result;
  // Before NUnit 2.5 there is no result.
  if (executed === 'False') return 'skipped';
  return success ? (success === 'True' ? 'passed' : 'failed') : '';
}

function reasonOf(element: ReportElement, kept: KeptText): string | undefined {
  return kept.message(
    textAt(element, 'reason', 'message'),
    textAt(element, 'failure', 'message'),
    textAt(element, 'failure', 'stack-trace'),
  );
}

function endSuite(suite: ReportElement, run: RunBuilder): void {
  const { name = '', fullname = name, site, date, time, 'start-time': start } = suite.attributes;
  const label = suite.parent ? fullname.replace(/^.*[\\/]/, '') : '';
  const failed = outcomeFrom(statusOf(suite)).status === 'failed';
  // A failed set-up fails the tests too, but a failed teardown shows only here.
  if (failed && site === 'TearDown') run.fail(suite, label, reasonOf(suite, run.kept));
  else if (failed || countsFailure(suite, 'failed', 'failures', 'errors'))
    run.failUnlessExplained(suite, label, reasonOf(suite, run.kept));
  if (!suite.parent) run.noteStart(start ?? `${date}T${time}`);
}
