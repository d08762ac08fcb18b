/** One passing run of `PRICES`, in the shape of each runner that reports cases by name. */
export const PRICES = {
  'features/prices.feature': `Feature: Bread prices
  Scenario: One loaf (café)
    Given an order
  Scenario Outline: Several loaves
    Given <count> loaves of <kind>
    Examples:
      | count | kind       |
      | 2     | rye        |
      | 12    | spelt, cut |
`,
};

const CLASS = 'Shop.Features.BreadPricesFeature';
const ONE = 'One loaf (café)';
const ROWS = [
  ['2', 'rye'],
  ['12', 'spelt, cut'],
];

export const xml = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;');
const rows = (name) => ROWS.map(([count, kind], at) => name(count, kind, at + 1));

export function junit(className, names, { suite = 'run', more = '', body = () => '' } = {}) {
  const cases = names.map(
    (name, at) =>
      `<testcase classname="${className}" name="${xml(name)}" ${more}>${body(at)}</testcase>\n`,
  );
  return `<testsuites><testsuite name="${suite}" errors="0">${cases.join('')}</testsuite></testsuites>`;
}

/** Each test is its display name and its method. */
export function trx(tests, className = CLASS) {
  const results = tests.map(
    ([name], id) => `<UnitTestResult testId="${id}" testName="${xml(name)}" outcome="Passed"/>`,
  );
  const definitions = tests.map(
    ([name, method = name], id) =>
      `<UnitTest id="${id}"><TestMethod className="${xml(className)}" name="${xml(method)}"/></UnitTest>`,
  );
  return `<TestRun><Results>${results.join('')}</Results><TestDefinitions>${definitions.join('')}</TestDefinitions><ResultSummary outcome="Completed"/></TestRun>`;
}

const NUNIT = ['OneLoafCafe', ...rows((a, b, n) => `SeveralLoaves("${a}","${b}","${n}",null)`)];
const XUNIT = [
  [ONE, 'OneLoafCafe'],
  ...rows((a, b, n) => [
    `Several loaves(count: "${a}", kind: "${b}", __pickleIndex: "${n}", exampleTags: [])`,
    'SeveralLoaves',
  ]),
];
const mstest = (name) =>
  trx([[ONE, 'OneLoafCafe'], ...rows((...row) => [name(...row), 'SeveralLoaves'])]);
const xunit = (spell) =>
  `<assemblies><assembly errors="0"><collection>${XUNIT.map(
    ([name, method]) =>
      `<test name="${xml(spell(name))}" type="${CLASS}" method="${method}" result="Pass"/>`,
  ).join('')}</collection></assembly></assemblies>`;
const listing = (at) =>
  `<system-out>${`Given ${at ? ROWS[at - 1].join(' loaves of ') : 'an order'}`.padEnd(76, '.')}passed</system-out>`;
const numbered = [ONE, ...rows((_a, _b, n) => `Several loaves #${n}`)];
const platform = [ONE, ...rows((_a, _b, n) => `Several loaves - Examples - Example #1.${n}`)];

/** By the title of the reader or dialect. */
export const NAMED_REPORTS = {
  // Surefire, under JUnit 4, the JUnit platform and TestNG.
  'JUnit XML': [
    junit('Bread prices', numbered),
    junit('Bread prices', platform),
    junit(
      'shop.RunCucumberTest',
      platform.map((name) => `Bread prices - ${name}`),
    ),
    junit('shop.RunCucumberTest', [ONE, 'Example #1.1', 'Example #1.2']),
    junit(
      'shop.Runner',
      [ONE, 'Several loaves', 'Several loaves'].map(
        (name, at) => `runScenario["${name}", "Bread prices"](${at})`,
      ),
    ),
  ],
  "Cucumber's JUnit XML": [
    junit('Bread prices', [ONE, 'Several loaves - #1.1', 'Several loaves - #1.2'], {
      body: listing,
    }),
    junit('Bread prices', [ONE, 'Several loaves', 'Several loaves 2'], { body: listing }),
  ],
  'JUnit XML of Behat and godog': [
    junit('', numbered, { suite: 'Bread prices', more: 'status="passed"' }),
    junit('Bread prices', numbered, {
      suite: 'Bread prices',
      more: 'status="passed" file="features/prices.feature"',
    }),
  ],
  "Behat's JSON": [
    JSON.stringify({
      tests: 3,
      suites: [
        {
          features: [
            {
              name: 'Bread prices',
              file: 'features/prices.feature',
              scenarios: numbered.map((name) => ({ name, status: 'passed' })),
            },
          ],
        },
      ],
    }),
  ],
  "pytest's JUnit XML": [
    junit('test_shop', ['test_one_loaf_café', ...rows((a, b) => `test_several_loaves[${a}-${b}]`)]),
    junit('test_shop', [
      'test_one_loaf_café[firefox]',
      ...rows((a, b) => `test_several_loaves[firefox-${a}-${b}]`),
    ]),
  ],
  "Ruby's JUnit XML": [
    junit(
      'Bread prices',
      [ONE, ...rows((a, b) => `Several loaves (outline example : | ${a} | ${b} |)`)],
      {
        suite: 'Bread prices',
        body: () => '<system-out/><system-err/>',
      },
    ),
  ],
  "Playwright's JUnit XML": [
    junit(
      'features/prices.feature.spec.js',
      [ONE, ...rows((_a, _b, n) => `Several loaves › Example #${n}`)].map(
        (name) => `Bread prices › ${name}`,
      ),
    ),
  ],
  "Karate's JUnit XML": [
    junit('features.prices', [`[1:2] ${ONE}`, '[2.1:8] Several loaves', '[2.2:9] Several loaves']),
  ],
  'JUnit XML of SpecFlow and Reqnroll': [junit(CLASS, NUNIT)],
  TRX: [
    trx(NUNIT.map((name) => [name])),
    trx(XUNIT),
    mstest((a, b) => `SeveralLoaves (${a},${b},)`),
    mstest((a, b) => `Several loaves ("${a}","${b}",null)`),
    mstest((a, b, n) => `Several loaves(${a},${b},${n})`),
  ],
  "NUnit's XML": [
    `<test-run result="Passed"><test-suite result="Passed">${NUNIT.map(
      (name) => `<test-case name="${xml(name)}" classname="${CLASS}" result="Passed"/>`,
    ).join('')}</test-suite></test-run>`,
    `<test-results errors="0">${NUNIT.map((name) => `<test-case name="${CLASS}.${xml(name)}" result="Success"/>`).join('')}</test-results>`,
  ],
  "xUnit's XML": [xunit((name) => name), xunit((name) => name.replaceAll('"', '\\"'))],
};
