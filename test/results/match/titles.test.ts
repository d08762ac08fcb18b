/** A sign in a title counts wherever the report's name keeps it. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit, trx, xml } from '../../helpers/named-reports.js';
import { statuses } from '../../helpers/small-runs.js';

const feature = (...titles) =>
  `Feature: Bread prices\n${titles.map((title) => `Scenario: ${title}\nGiven x\n`).join('')}`;

const WRITERS = {
  Surefire: (title) => junit('Bread prices', [title]),
  Jest: (title) => junit(xml(`Bread prices ${title}`), [`Bread prices ${title}`]),
  Vitest: (title) => junit('a.test.ts', [`Feature: Bread prices > Scenario: ${title}`]),
  'a class with a prefix': (title) => junit('chrome.Bread_prices', [title]),
  'a file for a class': (title) => junit('features/a.feature', [title]),
  'cucumber-rs': (title) => junit('', [`Scenario: ${title}: features/a.feature:2:3`]),
  'a path before the title': (title) => junit('', [`features/a.feature::${title}`]),
  'xUnit and MSTest': (title) =>
    trx([[title, `_${title.replace(/\W/g, (sign) => (/[.-]/.test(sign) ? '_' : ''))}`]]),
};

const PAIRS = [
  ['a > b', 'a < b'],
  ['a > b', 'a b'],
  ['a > b', 'a - b'],
  ['a > b c', 'b c'],
  ['a / b', 'a | b'],
  ['Add +1', 'Add -1'],
  ['+1', '-1'],
  ['Pay 1.5', 'Pay 1:5'],
  ['Is paid?', 'Is paid.'],
  ['Is paid.', 'Is paid'],
];

for (const [writer, report] of Object.entries(WRITERS)) {
  test(writer, async () => {
    for (const [ran, other] of PAIRS.flatMap((pair) => [pair, pair.toReversed()])) {
      const found = await statuses(feature(other, ran), report(ran));
      assert.equal(found, ['not-run', 'passed'], `${ran} beside ${other}`);
      assert.equal(await statuses(feature(other), report(ran)), ['not-run'], `${ran} for ${other}`);
    }
  });
}

const titled = (name) => `Feature: ${name}\nScenario: One\nGiven x\n`;

test('any sign may join a feature to its title', async () => {
  for (const joint of [';', ', ', ' ~ ', '#', ' => ', ' → ', '\\', ' • '])
    assert.equal(
      await statuses(titled('Bread'), junit('', [`bread${joint}one`])),
      ['passed'],
      joint,
    );
  assert.equal(await statuses(titled('Bread'), junit('', ['[Bread] One'])), ['passed']);
});

test('the signs in the title of a feature count too', async () => {
  const titles = ['a > b', 'a - b', 'a / b', 'a/b', 'a, b', 'a b'];
  for (const ran of titles) {
    for (const report of [junit('', [`${ran} One`]), junit(xml(ran), ['One'])]) {
      for (const written of titles) {
        const status = written === ran ? 'passed' : 'not-run';
        assert.equal(await statuses(titled(written), report), [status], `${ran} for ${written}`);
      }
    }
  }
  assert.equal(await statuses(titled('a > b'), junit('chrome.a_b', ['One'])), ['passed']);
});

test('the title of a feature may look like a file', async () => {
  const reports = [
    junit('Bread.feature One', ['Bread.feature One'], { suite: 'Bread.feature' }),
    junit('Bread.feature', ['One'], { suite: 'Bread.feature' }),
    junit('Bread.feature', ['One']),
  ];
  for (const report of reports)
    assert.equal(await statuses(titled('Bread.feature'), report), ['passed']);
  for (const report of reports.slice(1)) {
    const both = {
      'features/a.feature': titled('Bread.feature'),
      'features/Bread.feature': titled('B'),
    };
    assert.equal(await statuses(both, report), ['not-run', 'not-run']);
  }
});

test('WebdriverIO drops the signs, so one result passes neither title', async () => {
  const report = junit('chrome.Bread prices', ['a b']).replace(
    '<testcase',
    '<properties><property name="featureFile" value="features/a.feature"/></properties>$&',
  );
  assert.equal(await statuses(feature('a > b'), report), ['passed']);
  assert.equal(await statuses(feature('a b', 'a < b'), report), ['not-run', 'not-run']);
});

test.run();
