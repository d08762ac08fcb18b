/** Suites that have the same paths and titles, each with a report of its own. */
import { messagesOf, ndjson } from './reports.js';

export const DOOR = `@REQ-1
Feature: Door
  Scenario: Open
    Then it opens

  @secret
  Scenario: Pick the lock
    Then it gives way
`;

/** `day` is when the run started. */
export function doorReport(open, pick = 'passed', day = 2) {
  const report = ndjson(messagesOf(DOOR, [open, pick], 'features/door.feature'));
  return report.replace(/"seconds":(8640\d)/g, (_, at) => `"seconds":${+at + (day - 2) * 86400}`);
}

export function doorSuite(folder, open, pick?) {
  return {
    [`${folder}/features/door.feature`]: DOOR,
    [`${folder}/report.ndjson`]: doorReport(open, pick),
  };
}

export function entry(name, more = {}) {
  return { name, gherkinPath: `${name}/features`, results: [`${name}/report.ndjson`], ...more };
}

/** The pages of `generate`, by their names without `.rst`. */
export function byName({ pages }) {
  return Object.fromEntries(pages.map(({ name, content }) => [name.slice(0, -4), content]));
}
