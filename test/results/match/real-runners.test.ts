import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { match, read } from '../../helpers/results.js';
import { FEATURES, PNG } from '../../helpers/runner-suite.js';
import { asRunnerTotals, RUNNERS } from '../../helpers/runners.js';

const CHECKOUT = 'features/checkout.feature';
const EXPECTED = [
  ...['passed', 'failed', 'passed', 'undefined', 'skipped'],
  ...['passed', 'failed', 'passed', 'passed'],
  ...['passed', 'failed'],
  'passed',
  ...['passed', 'failed'],
];

const edited = (from, to) => ({ ...FEATURES, [CHECKOUT]: FEATURES[CHECKOUT].replace(from, to) });

for (const [runner, run] of Object.entries(RUNNERS)) {
  const { folder, reports, totals } = run();
  const pytest = runner === 'pytest-bdd';
  // Of two scenarios with one name, pytest-bdd runs only the second.
  const expected = pytest ? EXPECTED.with(0, 'not-run') : EXPECTED;
  const outdatedAt = (...places) =>
    expected.map((status, at) =>
      places.includes(at) && status !== 'not-run' ? 'outdated' : status,
    );

  for (const [format, pattern] of Object.entries(reports)) {
    const { runs, diagnostics } = await read(folder, pattern);

    test(`${format}: every case has the status that ${runner} gave it`, () => {
      const found = match(FEATURES, runs);
      assert.equal([...diagnostics, ...found.warnings, ...found.results.runFailures], []);
      assert.equal(found.statuses, expected);
      assert.equal(asRunnerTotals(found.totals), totals);
    });

    test(`${format}: a failure is on its step, with the message`, () => {
      const { steps } = match(FEATURES, runs).cases[1];
      const statuses = [...steps].map(([line, step]) => `${line} ${step.status}`);
      assert.equal(statuses, ['4 passed', '11 failed', '12 skipped']);
      assert.match(steps.get(11).message, 'the card was declined');
      assert.type(steps.get(11).milliseconds, 'number');
    });

    test(`${format}: results follow lines that moved`, () => {
      for (const moved of [
        edited(/^/, '\n\n\n\n'),
        edited(/\n\n(?= +(?:Scenario|Examples|Rule))/g, '\n'),
      ]) {
        const found = match(moved, runs);
        assert.equal([found.statuses, found.warnings], [expected, []]);
      }
    });

    test(`${format}: a changed step, background or row is outdated, and nothing else`, () => {
      const statuses = (from, to) => match(edited(from, to), runs).statuses;
      assert.equal(statuses('"-5"', '"-6"'), outdatedAt(11));
      assert.equal(statuses('with a till', 'with no till'), outdatedAt(11));
      assert.equal(statuses('a shop\n', 'a stall\n'), outdatedAt(...Array(12).keys()));
      assert.equal(statuses('say "yes"', 'say "no"'), outdatedAt(7));
      assert.equal(statuses('Scenario: Refund', 'Scenario: Pay back'), outdatedAt(11));
      // pytest-bdd records neither tables nor doc strings.
      assert.equal(statuses('Thank you', 'Goodbye'), pytest ? expected : outdatedAt(2));
      assert.equal(statuses('| name ', '| item '), pytest ? expected : outdatedAt(2));
    });

    test(`${format}: deleting the equal row that passed leaves no green`, () => {
      assert.is.not(match(edited('      | 7    |\n', ''), runs).statuses[9], 'passed');
    });

    if (pytest || format.includes('JUnit')) continue;

    test(`${format}: images and definitions are found`, () => {
      const { cases, results } = match(FEATURES, runs);
      const [image] = cases[0].steps.get(8).attachments;
      assert.is(readFileSync(image.storedAt, 'base64'), PNG);
      assert.match(image.fileName, /^[\da-f]+\.png$/);
      const [definition, ...others] = results.definitions.get(CHECKOUT).get(7);
      const code = readFileSync(`${folder}/${definition.path}`, 'utf8').split('\n');
      assert.match(code[definition.line - 1], 'I pay');
      assert.equal(others, []);
    });
  }
}

test.run();
