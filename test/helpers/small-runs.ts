/** Small features, and parts of reports, for the tests of each runner's reader. */
import { matchReports } from './results.js';

export const statuses = async (files, ...reports) =>
  (await matchReports(files, ...reports)).statuses;

export const ONE = 'Feature: Bread prices\nScenario: One loaf\nGiven x\n';
export const SHORT = 'Feature: Bread prices\nScenario: One\nGiven x\n';
const rows = (name) => `Scenario Outline: ${name}\nGiven <a>\nExamples:\n| a |\n| rye |\n| oat |\n`;
export const KINDS = `Feature: Bread prices\n${rows('Each kind')}`;
export const moreRows = rows('More');

export const outline = (header, ...cells) =>
  `Feature: Bread prices\nScenario Outline: Kind\nGiven x\nExamples:\n${[header, ...cells].map((row) => `| ${row} |\n`).join('')}`;

export const twice = (first, second) => ({
  [`features/${first}/a.feature`]: SHORT,
  [`features/${second}/a.feature`]: SHORT,
});

/** A step of Cucumber JSON. */
export const step = (keyword, name, line, status = 'passed', more = {}) => ({
  keyword,
  name,
  line,
  result: { status, duration: 5, error_message: status === 'failed' ? 'stuck' : undefined },
  ...more,
});

/** Cucumber JSON for `SHORT`. */
export const json = (steps, feature = {}) =>
  JSON.stringify([
    {
      uri: 'features/a.feature',
      name: 'Bread prices',
      elements: [{ type: 'scenario', name: 'One', line: 2, steps }],
      ...feature,
    },
  ]);
