/** Makes and fills sheets of manual results, and reads what the pages make of them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSuite } from '../../src/api/load-suite.js';
import { fingerprintsOf } from '../../src/changes/fingerprint.js';
import { settle } from '../../src/config/settings.js';
import { sheet } from '../../src/index.js';
import { loadResults } from '../../src/results/load.js';
import { casesOf } from '../../src/results/totals.js';
import { featuresOf } from '../../src/suite/suite.js';
import { scenariosOf } from '../../src/suite/walk.js';
import { csvText } from '../../src/support/csv/cells.js';
import { csvRows } from '../../src/support/csv/rows.js';

/** A row is an object, by the names of the columns. */
export function rowsIn(csv, separator = ',') {
  const text = csv.replace('\ufeff', '').replaceAll('\r\n', '\n');
  const [header, ...rows] = [...csvRows(text, separator)].map(({ cells }) => cells);
  return rows.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at] ?? ''])));
}

export function csvOf(rows, separator) {
  const header = Object.keys(rows[0]);
  return csvText([header, ...rows.map((row) => header.map((name) => row[name]))], separator);
}

export async function newRows(cwd, options = {}) {
  return rowsIn((await sheet({ cwd, gherkinPath: 'features', ...options })).csv);
}

/** Every case is passed, unless `fill` says otherwise. */
export async function saveSheet(cwd, fill = () => ({}), options = {}) {
  const rows = await newRows(cwd, options);
  const filled = rows.map((row, at) => ({ ...row, Status: 'passed', ...fill(row, at) }));
  writeFileSync(join(cwd, 'manual.csv'), csvOf(filled));
  return filled;
}

/** Each scenario with the results of its cases, and the warnings. */
export async function manualResultsIn(cwd, options = {}) {
  const settings = settle({ cwd, gherkinPath: 'features', results: ['manual.csv'], ...options });
  const problems = [];
  const report = (problem) => problems.push(problem);
  const suite = await loadSuite(settings, report);
  const results = await loadResults(suite, settings, cwd, report, fingerprintsOf);
  const scenarios = featuresOf(suite.root)
    .flatMap((feature) => [...scenariosOf(feature)])
    .map((placed) => ({
      ...placed,
      cases: casesOf(placed.block, results.features.get(placed.feature.source)),
    }));
  const statuses = scenarios.flatMap(({ cases }) => cases.map((each) => each?.status ?? 'not-run'));
  return { scenarios, statuses: statuses.join(' '), problems };
}
