/** tzatziki's execution report. */

import {
  amount,
  type Fields,
  fields,
  optionalText,
  records,
  text,
} from '../../../support/fields.js';
import { _, translatable } from '../../../support/words.js';
import type {
  RecordedCase,
  RecordedFailure,
  RecordedStep,
  RunContent,
} from '../../recorded-run.js';
import type { ReportFormat } from '../../report-format.js';
import { type Attachment, totalTime } from '../../results.js';
import { needsAttention } from '../../status.js';
import type { AttachmentStore } from '../attachment-store.js';
import { locationsOf, outcomeFrom, scaled } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import { spellings } from '../spelling.js';
import { wholeJson } from '../whole-report.js';

const format: ReportFormat = {
  spell: spellings,
  recordedParts: ({ text, docString = '' }) => [text.trim(), docString],
  blindSpot: translatable("tzatziki's report cannot show a failure in a hook."),
};

export const tzatziki: ReportReader = {
  title: "tzatziki's report",
  async read(report, { store }) {
    const { features } = fields(await wholeJson(report));
    const entries = records(features);
    return Array.isArray(features) && entries.every(isFeature)
      ? [runOf(entries, store)]
      : undefined;
  },
};

function isFeature({ uri, stepContainerList }: Fields): boolean {
  return typeof uri === 'string' && Array.isArray(stepContainerList);
}

function runOf(entries: readonly Fields[], store: AttachmentStore): RunContent {
  const failures: RecordedFailure[] = [];
  const features = entries.map(({ uri, name, background, stepContainerList }) => {
    const shared = records(fields(background).steps).map((step) => stepOf(step, store));
    const cases = records(stepContainerList)
      // An outline is listed once as written, with no results, and then once for each row.
      .filter((container) => container.type !== 'scenario-outline')
      .map((container) => caseOf(container, shared, store));
    const part = { format, uri: text(uri), name: text(name), cases };
    for (const step of shared) {
      if (needsAttention(step.outcome) && !cases.some(({ steps }) => steps?.includes(step))) {
        failures.push({
          name: _('Background in {file}', { file: text(uri) }),
          ...step.outcome,
          part,
        });
      }
    }
    return part;
  });
  return { features, failures };
}

function caseOf(
  scenario: Fields,
  background: readonly RecordedStep[],
  store: AttachmentStore,
): RecordedCase {
  const own = records(scenario.steps).map((step) => stepOf(step, store));
  // Only the background's last run is kept. It passed for any scenario whose first step ran.
  const reached = ['passed', 'failed', 'pending'].includes(own[0]?.outcome.status ?? '');
  const passed = (step: RecordedStep): RecordedStep => ({
    ...step,
    outcome: { status: 'passed', attachments: [] },
  });
  const steps = own.length > 0 ? [...(reached ? background.map(passed) : background), ...own] : [];
  const outcomes = steps.map((step) => step.outcome);
  // Unless a step failed, the one that stopped the scenario gives it its status.
  const decisive =
    outcomes.find(({ status }) => status === 'failed') ??
    outcomes.find(({ status }) => status !== 'passed') ??
    outcomes[0];
  return {
    name: text(scenario.name),
    line: amount(fields(scenario.lineRange).last),
    status: decisive?.status ?? 'not-run',
    milliseconds: totalTime(outcomes),
    attachments: attachmentsOf(scenario, store),
    retried: false,
    steps,
    hooks: [],
  };
}

function stepOf(step: Fields, store: AttachmentStore): RecordedStep {
  const { status, duration, errorMessage } = fields(step.resultExec);
  return {
    keyword: text(step.keyword),
    text: text(step.name),
    docString: optionalText(step.docString),
    definitions: locationsOf(fields(step.matchExec).location),
    outcome: {
      ...outcomeFrom(status, errorMessage),
      milliseconds: scaled(duration, 1e-6),
      attachments: attachmentsOf(step, store),
    },
  };
}

/** The bytes are a list of Java's signed numbers. */
function attachmentsOf({ embeddedList }: Fields, store: AttachmentStore): Attachment[] {
  return records(embeddedList).flatMap(({ mimeType, data }) =>
    Array.isArray(data)
      ? store.fromBytes(Buffer.from(data), mimeType)
      : store.fromBase64(mimeType, data),
  );
}
