import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../../src/index.js';
import { tree } from '../../helpers/files.js';
import { resultPages } from '../../helpers/result-pages.js';

const FEATURES = {
  'features/fees/a.feature': 'Feature: Late fees\n  Scenario: Cap\n    Given a loan',
  'features/loans/b.feature': 'Feature: Loans\n  Scenario: Lend\n    Given a book',
};
const nunitFixture = (type, title, scenario, failure) => `
  <test-suite type="TestFixture" name="${type}" fullname="Shop.${type}" classname="Shop.${type}"
    ${failure ? 'result="Failed" site="TearDown"' : 'result="Passed"'}>
    <properties><property name="Description" value="${title}"/></properties>
    ${failure ? '<failure><message>The ledger is off</message></failure>' : ''}
    <test-case name="${scenario}" fullname="Shop.${type}.${scenario}" methodname="${scenario}"
      classname="Shop.${type}" result="Passed"/>
  </test-suite>`;
const REPORTS = {
  NUnit: `<test-run result="Failed"><test-suite type="Assembly" name="Shop.dll" result="Failed">
    ${nunitFixture('LateFeesFeature', 'Late fees', 'Cap', true)}
    ${nunitFixture('LoansFeature', 'Loans', 'Lend', false)}</test-suite></test-run>`,
  xUnit: `<assemblies><assembly name="Shop.dll" errors="1"><errors>
    <error type="test-class-cleanup" name="Shop.LateFeesFeature">
    <failure><message>The ledger is off</message></failure></error></errors></assembly></assemblies>`,
  JUnit: `<testsuites><testsuite name="Late fees" errors="1">
    <testcase classname="Late fees" name="Cap"/><error message="The ledger is off"/></testsuite>
    <testsuite name="Loans"><testcase classname="Loans" name="Lend"/></testsuite></testsuites>`,
};
const featureStatus = (page) => /:status: (\S+)/.exec(page)?.[1];

for (const [format, report] of Object.entries(REPORTS)) {
  test(`${format}: a group's failure fails its feature and folder, and no other`, async () => {
    const { page } = await resultPages({ ...FEATURES, 'run.xml': report }, 'run.xml');
    assert.is(featureStatus(page('a.feature-file')), 'failed');
    assert.is.not(featureStatus(page('b.feature-file')), 'failed');
    assert.match(page('fees-toc'), 'Outside any scenario');
    assert.not.match(page('loans-toc'), 'Outside any scenario');
  });
}

test('the failure of a suite that names no feature fails none', async () => {
  const report = REPORTS.JUnit.replace('<testsuite name="Late fees"', '<testsuite name="Cucumber"');
  const { page, front } = await resultPages({ ...FEATURES, 'run.xml': report }, 'run.xml');
  assert.is.not(featureStatus(page('a.feature-file')), 'failed');
  assert.match(front, 'Outside any scenario: Cucumber');
});

test("a feature's failure counts once with its rerun, and casts no doubt on other requirements", async () => {
  const files = {
    'features/fees/a.feature': `@R-1\n${FEATURES['features/fees/a.feature']}`,
    'features/loans/b.feature': `@R-2\n${FEATURES['features/loans/b.feature']}`,
    'list.csv': 'id\nR-1\nR-2\n',
    'run.xml': REPORTS.JUnit,
    'again.xml': REPORTS.JUnit.replace('name="Lend"', 'name="Lend" time="1"'),
  };
  const options = { results: ['run.xml'], rerun: ['again.xml'], requirements: 'list.csv' };
  const { pages } = await generate({ cwd: tree(files), gherkinPath: 'features', ...options });
  const text = (name) => pages.find((page) => page.name.includes(name)).content;
  assert.is(text('gherkin-results').match(/The ledger is off/g).length, 1);
  assert.match(text('gherkin-coverage'), 'outside its scenarios');
  assert.not.match(text('gherkin-coverage'), 'The run had problems');
});

test.run();
