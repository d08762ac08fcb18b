/** Where pytest-bdd's Cucumber JSON does not mean what it says. */
import type { RecordedCase, RecordedStep } from '../../model/recorded-run.js';
import type { Outcome } from '../../model/results.js';
import { type Fields, fields, records, text } from '../fields.js';
import { cucumberVerdict } from './outcomes.js';

const UNFINISHED = 'The step did not finish, as when it calls pytest.skip() or pytest.xfail().';
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

/** It alone gives every step an empty location, and no space after its keyword. */
export function isFromPytestBdd(elements: readonly Fields[]): boolean {
  const steps = elements.flatMap((element) => records(element.steps));
  const typical = ({ match, keyword }: Fields): boolean =>
    fields(match).location === '' && !text(keyword).endsWith(' ');
  return steps.length > 0 && steps.every(typical);
}

export function pytestBddCase(recorded: RecordedCase, testName: string): RecordedCase {
  const given = recorded.steps ?? [];
  const stop = given.findIndex(({ outcome }) => outcome.status !== 'passed');
  const steps = given.map((step, index): RecordedStep => {
    const skipped: Outcome = { status: 'skipped', attachments: [] };
    // The steps after a failure are recorded as failed, though they did not run.
    if (stop >= 0) return index > stop ? { ...step, outcome: skipped } : step;
    // A step that never ended is recorded as passed, in no time at all.
    const unfinished = index === given.length - 1 && step.outcome.milliseconds === 0;
    return unfinished ? { ...step, outcome: { ...skipped, message: UNFINISHED } } : step;
  });
  const bracket = testName.indexOf('[');
  const parameters = bracket < 0 ? undefined : unescaped(testName.slice(bracket + 1, -1));
  return { ...recorded, ...cucumberVerdict(steps, []), parameters };
}

/** pytest writes what is not printable ASCII in an id as Python's escapes. */
function unescaped(id: string): string {
  return id.replace(
    /\\(x[\da-f]{2}|u[\da-f]{4}|U00(?:0[\da-f]|10)[\da-f]{4}|[nrt\\])/g,
    (_, code: string) => CONTROLS[code] ?? String.fromCodePoint(Number.parseInt(code.slice(1), 16)),
  );
}
