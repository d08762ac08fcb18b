/** pytest-bdd writes Cucumber JSON, but gives its fields a meaning of its own. */

import { withoutTrailingComment } from '../../../suite/old-pytest-names.js';
import { type Fields, fields, records, text } from '../../../support/fields.js';
import { _, translatable } from '../../../support/words.js';
import type { RecordedCase, RecordedStep } from '../../recorded-run.js';
import type {
  ExampleRow,
  ReportFormat,
  Spelling,
  StepContent,
  WrittenCase,
} from '../../report-format.js';
import type { Outcome } from '../../results.js';
import { dialectReader } from '../cucumber/json.js';
import { cucumberVerdict } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import { type Rewrite, spellings, withKeyword } from '../spelling.js';
import { rowReadings, splitTestId } from './ids.js';

const UNFINISHED: Outcome = {
  status: 'skipped',
  get message() {
    return _(
      'This step did not finish, and may have failed.\n' +
        "pytest-bdd's JSON records a skip, an exit and some failures alike.",
    );
  },
  attachments: [],
  unclear: true,
};

const format: ReportFormat = {
  spell,
  recordedParts,
  rowReadings,
  runsLoneBackground: true,
  givesOutlineLine: true,
  omitsUnreachedSteps: true,
  blindSpot: translatable(
    "pytest-bdd's JSON cannot show a failure that no step raised, such as a soft assertion " +
      "or an error in a fixture's teardown.",
  ),
};

export const pytestBddJson: ReportReader = dialectReader("pytest-bdd's JSON", isFromPytestBdd, {
  format,
  revise,
});

/** It alone gives every step an empty location, and no space after its keyword. */
function isFromPytestBdd({ elements }: Fields): boolean {
  const steps = records(elements).flatMap((element) => records(element.steps));
  const typical = ({ match, keyword }: Fields): boolean =>
    fields(match).location === '' && !text(keyword).endsWith(' ');
  return steps.length > 0 && steps.every(typical);
}

function revise(recorded: RecordedCase, { id }: Fields): RecordedCase {
  const given = recorded.steps ?? [];
  const stop = given.findIndex(({ outcome }) => outcome.status !== 'passed');
  const steps = given.map((step, index): RecordedStep => {
    const skipped: Outcome = { status: 'skipped', attachments: [] };
    // The steps after a failure are recorded as failed, though they did not run.
    if (stop >= 0) return index > stop ? { ...step, outcome: skipped } : step;
    // A step that never ended is recorded as passed, in no time at all.
    const unfinished = index === given.length - 1 && step.outcome.milliseconds === 0;
    return unfinished ? { ...step, outcome: UNFINISHED } : step;
  });
  const { testFunction, values } = splitTestId(text(id));
  // pytest numbers equal ids in the order of their rows.
  const ordinal = Number(/\d{1,6}$/.exec(values)?.[0] ?? 0);
  const verdict = cucumberVerdict(steps, recorded.hooks);
  // The report lacks the tags of rules and of Examples.
  return {
    ...recorded,
    ...verdict,
    tags: undefined,
    testId: text(id),
    testFunction,
    values,
    ordinal,
  };
}

function spell(written: WrittenCase): [Spelling, ...Spelling[]] {
  const [usual, ...others] = spellings(written, {
    filler: fillAtOnce,
    fillsBackground: true,
    keepsEscapes: true,
    values: (_, cells) => cells.join('-'),
  });
  const modern = (each: Spelling): Spelling => ({
    ...each,
    steps: each.steps.map(({ keyword, text }) => ({ keyword, text })),
  });
  const beforeVersion8 = (each: Spelling): Spelling => ({
    ...each,
    name: withoutTrailingComment(each.name),
    steps: each.steps.map((step) => ({ ...step, text: withoutTrailingComment(step.text) })),
  });
  return [modern(usual), ...others.map(modern), ...[usual, ...others].map(beforeVersion8)];
}

/** Before version 8, the lines under a step follow its text. A table among them is not compared. */
function recordedParts({ keyword, text, docString = '' }: StepContent): string[] {
  const [first = '', ...below] = text.split('\n');
  const lines = [...below, docString].join('\n').trim();
  const content = lines.replace(/^(?:"""|```).*|(?:"""|```)$/g, '').replace(/\s+/g, '');
  return [withKeyword({ keyword, text: first }), content.startsWith('|') ? '' : content];
}

function fillAtOnce({ header, cells }: ExampleRow): Rewrite {
  const values = new Map(header.map((name, column) => [`<${name}>`, cells[column] ?? '']));
  return (template) => template.replace(/<[^>\n]+>/g, (found) => values.get(found) ?? found);
}
