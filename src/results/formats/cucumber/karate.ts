/** Karate's Cucumber JSON, which mixes logs and called features into the steps, and its JUnit XML. */

import { type Fields, fields, records, text } from '../../../support/fields.js';
import { translatable } from '../../../support/words.js';
import type { RecordedCase, RecordedStep } from '../../recorded-run.js';
import type { ReportFormat } from '../../report-format.js';
import { isProblem, worseOf } from '../../status.js';
import type { AttachmentStore } from '../attachment-store.js';
import { recordedFileLabels, type Split, writtenFileLabels } from '../file-labels.js';
import type { JunitDialect } from '../junit.js';
import { junitOutcome } from '../junit-verdict.js';
import { alias, filledName, namedCase, namedFormat, ONLY_TESTS } from '../named-case.js';
import { cucumberVerdict, isWorthShowing, tagsOf } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import { fillInTurn, spellings } from '../spelling.js';
import { childAt } from '../xml-report.js';
import { type Dialect, dialectReader } from './json.js';

/** A step's log follows its doc string with no separator, but opens with the time. */
const LOG = /\d\d:\d\d:\d\d\.\d{3} .*/s;
/** The numbers of the scenario and its row, and the line: `[3.1:30] `. */
const POSITION = /^\[\d+(?:\.\d+)?:(\d+)\] ?/;
/** Karate 2 does not sign its JSON, so the words of its steps must tell. */
const OWN_STEP =
  /^(?:def \w+ =|method (?:get|post|put|patch|delete)$|match \S+ (?:==|!=|contains)|call(?:once)? read\()/;
/** Nor its XML, but no other writer gives a lone suite just these attributes, in this order. */
const OWN_SUITE = 'name,tests,failures,time,skipped';

const format: ReportFormat = {
  // A `!` after a column's name has its cells evaluated, and is no part of the name.
  spell: (written) =>
    spellings(written, {
      filler: ({ header, cells }) =>
        fillInTurn({ header: header.map((name) => name.replace(/!$/, '')), cells }),
    }),
  recordedParts: ({ text, docString = '' }) => [
    text.trim().replace(/\s+/g, ' '),
    docString.replace(LOG, '').replace(/\s+/g, ''),
  ],
  mayHide: ({ keyword, text }) => keyword.trim() === '*' && !text.startsWith('print'),
  // Each column is a variable too, so a step may use a value that it does not show.
  lacksPartOf: ({ scenario: { name, steps }, row }) =>
    !!row?.header.some(
      (column) => !JSON.stringify([name, steps]).includes(`<${column.replace(/!$/, '')}>`),
    ),
  // A table of one cell is an expression that gives the rows.
  takesOutsideRows: ({ examples }) => examples.some(({ rows }) => rows[0]?.cells.length === 1),
  blindSpot: translatable(
    "Karate's JSON may leave out a failure in afterScenario or afterFeature.",
  ),
};

const dialect: Dialect = {
  format,
  nameOf: ({ name, description }) =>
    text(name).endsWith('.feature') ? (text(description).split('\n')[0] ?? '') : text(name),
  revise(recorded, element, store) {
    const steps = recorded.steps?.map((step) => withLog(step, store));
    const own = withoutCalledSteps({ ...recorded, steps });
    // `@report=false` hides the steps, and lists one only for a failure.
    if (steps?.length === 0 && hasTag(element, '@report=false'))
      return { ...own, steps: undefined, status: 'passed' };
    return withHooksApart(hasTag(element, '@fail') ? withExpectedFailure(own) : own);
  },
};

export const karateJson: ReportReader = dialectReader("Karate's JSON", isFromKarate, dialect);

function isFromKarate({ name, uri, elements }: Fields): boolean {
  // Its name for a feature is the path, which is the only sign where all steps are hidden.
  return (
    (name === uri && text(uri).endsWith('.feature')) ||
    records(elements).some(
      (element) =>
        hasTag(element, '@report=false') ||
        records(element.steps).some(({ match, keyword, name }) =>
          match
            ? fields(match).location === 'karate'
            : text(keyword).startsWith('>') || OWN_STEP.test(text(name)),
        ),
    )
  );
}

function hasTag({ tags }: Fields, tag: string): boolean {
  return tagsOf(tags).includes(tag);
}

/** Under `@fail`, a step that Karate adds says whether the scenario failed as it should. */
function withExpectedFailure(recorded: RecordedCase): RecordedCase {
  const { steps: listed = [], hooks } = recorded;
  const verdict = listed.findLastIndex((step) => isAdded(step, recorded) && /fail/.test(step.text));
  if (listed[verdict]?.outcome.status !== 'passed') return recorded;
  const steps = listed.map(
    (step, at): RecordedStep =>
      at < verdict && step.outcome.status === 'failed'
        ? { ...step, outcome: { ...step.outcome, status: 'passed' } }
        : step,
  );
  const { status } = cucumberVerdict(steps, hooks);
  return { ...recorded, steps, status: status === 'skipped' ? 'passed' : status };
}

/** A hook or an error in the set-up is listed as a step, with the scenario's line or with 0. */
function isAdded({ line }: RecordedStep, recorded: RecordedCase): boolean {
  return line === 0 || (!!line && line === recorded.line);
}

function withLog(step: RecordedStep, store: AttachmentStore): RecordedStep {
  const log = store.fromText(LOG.exec(step.docString ?? '')?.[0]);
  return {
    ...step,
    outcome: { ...step.outcome, attachments: [...step.outcome.attachments, ...log] },
  };
}

/** A call adds a step with no keyword, then the called steps with `>` before theirs. */
function withoutCalledSteps(recorded: RecordedCase): RecordedCase {
  const steps: RecordedStep[] = [];
  for (const step of recorded.steps ?? []) {
    const caller = /^(?:>|\s*$)/.test(step.keyword) ? steps.pop() : undefined;
    if (!caller) steps.push({ ...step, definitions: [] });
    else {
      const attachments = [...caller.outcome.attachments, ...step.outcome.attachments];
      steps.push({ ...caller, outcome: { ...worseOf(caller.outcome, step.outcome), attachments } });
    }
  }
  return { ...recorded, steps };
}

function withHooksApart(recorded: RecordedCase): RecordedCase {
  const { steps: listed = [], status } = recorded;
  const isHook = (step: RecordedStep): boolean => isAdded(step, recorded);
  const hooks = listed.filter(isHook).map(({ text, outcome }) => ({ name: text, ...outcome }));
  const steps = listed.filter((step) => !isHook(step));
  return {
    ...recorded,
    steps: steps.length === 0 && isProblem(status) ? undefined : steps,
    hooks: [...recorded.hooks, ...hooks.filter(isWorthShowing)],
  };
}

/** A class name has dots in place of slashes. */
const atDots: Split = (path) => path.replace(/^classpath:|\.feature$/g, '').split(/[\\/.]/);

const junitFormat = namedFormat(
  {
    partIsOneFile: true,
    ofWritten: (written) =>
      writtenFileLabels(written.feature, atDots).map((label) => alias(label, filledName(written))),
    ofRecorded: ({ name }, { uri }) =>
      recordedFileLabels(uri, undefined, atDots).map((label) => alias(label, name)),
  },
  ONLY_TESTS,
);

/** Build tools may give the class that started the run, in place of the file. */
const RUNNER_CLASS = /(?:^|\.)[A-Z]\w*(?:Tests?|IT|Runner)$/;

const formatWithoutFiles = namedFormat(
  {
    ofWritten: (written) => [alias(filledName(written))],
    ofRecorded: ({ name }) => [alias(name)],
  },
  ONLY_TESTS,
);

/** Other writers name a suite after its file too, but have a title for a class. */
function namesFile(className: string, suite = ''): boolean {
  return suite.endsWith('.feature') && atDots(className).at(-1) === atDots(suite).at(-1);
}

export const karateJunit: JunitDialect = {
  title: "Karate's JUnit XML",
  read(testCase) {
    const { name, className, suite, position } = testCase;
    const ofKarate =
      POSITION.test(name) ||
      namesFile(className, suite.attributes.name) ||
      (!suite.parent &&
        Object.keys(suite.attributes).join() === OWN_SUITE &&
        !/\s/.test(className));
    if (!ofKarate) return undefined;
    const ordinal = Number(POSITION.exec(name)?.[1] ?? position);
    const recorded = namedCase(name.replace(POSITION, ''), junitOutcome(testCase), { ordinal });
    const ofBuildTool = RUNNER_CLASS.test(className) && childAt(suite, 'properties');
    // JUnit 4 has the file's name in brackets.
    const uri = className.replace(/^\[(.*)\]$/, '$1');
    return { format: ofBuildTool ? formatWithoutFiles : junitFormat, uri, recorded };
  },
};
