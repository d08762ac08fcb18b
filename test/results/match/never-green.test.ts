/** In every format, whichever result fails and whatever became of its feature, the front page says so. */
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { JUNIT_DIALECTS, READERS } from '../../../src/results/formats/formats.js';
import { tree } from '../../helpers/files.js';
import { NAMED_REPORTS, PRICES } from '../../helpers/named-reports.js';
import { recordedRun, resultPages } from '../../helpers/result-pages.js';
import { csvOf, saveSheet } from '../../helpers/sheet.js';

const step = (name) => ({ keyword: 'Given ', name, result: { status: 'passed' } });
const hook = { result: { status: 'passed' } };
const SHOP = {
  'features/a.feature':
    'Feature: F\n Background:\n  Given a shop\n Scenario: One\n  Given an order\n  Given a till\n',
};
const background = { type: 'background', before: [hook], steps: [step('a shop')] };
const CUCUMBER_JVM = [
  {
    uri: 'classpath:features/a.feature',
    name: 'F',
    elements: [
      background,
      {
        name: 'One',
        line: 4,
        steps: [
          { ...step('an order'), before: [hook], after: [hook] },
          step('a till'),
          { hidden: true, ...hook },
        ],
        after: [hook],
      },
      background,
    ],
  },
];
const executed = (name) => ({ keyword: 'Given ', name, resultExec: { status: 'passed' } });
const TZATZIKI = {
  features: [
    {
      uri: 'features/a.feature',
      name: 'F',
      background: { steps: [executed('a shop')] },
      stepContainerList: [
        { type: 'scenario', name: 'One', steps: [executed('an order'), executed('a till')] },
      ],
    },
  ],
};

const BY_HAND = {
  'features/a.feature':
    'Feature: F\n Scenario: One\n  Given an order\n Scenario: Two\n  Given a till\n',
};

/** By the reader's title: the files of a run, and its report. */
const SAMPLES = {
  'Cucumber Messages': [
    [recordedRun('run-failed-hook'), 'run.ndjson'],
    [recordedRun('reqnroll-step-hooks'), 'run.ndjson'],
  ],
  'Cucumber JSON': [
    [recordedRun('ruby-around-hook'), 'run.json'],
    [recordedRun('run-failed-unmatched'), 'run.json'],
    [{ ...SHOP, report: JSON.stringify(CUCUMBER_JVM) }, 'report'],
  ],
  "pytest-bdd's JSON": [
    [recordedRun('pytest-soft-assertion'), 'run.json'],
    [recordedRun('pytest-changed-row'), 'run.json'],
  ],
  "behave's JSON": [[recordedRun('behave-added-rows'), 'run.json']],
  "behave's JUnit XML": [[recordedRun('behave-added-rows'), 'junit.xml']],
  "Karate's JSON": [[recordedRun('karate'), 'run.json']],
  ...Object.fromEntries(
    Object.entries(NAMED_REPORTS).map(([title, reports]) => [
      title,
      reports.map((report) => [{ ...PRICES, report }, 'report']),
    ]),
  ),
  'a sheet of manual results': [
    [{ ...BY_HAND, report: csvOf(await saveSheet(tree(BY_HAND))) }, 'report'],
  ],
  "tzatziki's report": [[{ ...SHOP, report: JSON.stringify(TZATZIKI) }, 'report']],
};

/** What may happen to a feature file after the run. */
const EDITS = {
  moved: (text) => `\n\n${text}`,
  reworded: (text) => text.replace('Given ', 'Given again '),
  renamed: (text) => text.replace(/Scenario.*: /, '$&New '),
  shortened: (text) => text.trimEnd().replace(/\n.*$/, '\n'),
  doubled: (text) => text + text.slice(text.search(/^ *Scenario/m)),
  emptied: () => 'Feature: Other\n',
  broken: (text) => `${text}\nFeature: Twice\n  | a\n`,
};

const FAILURES = {
  passed: 'failed',
  PASSED: 'FAILED',
  Passed: 'Failed',
  Pass: 'Fail',
  Success: 'Error',
  Completed: 'Failed',
  '"success":true': '"success":false',
  '</testcase>': '<failure message="no"/></testcase>',
  '</testsuite>': '<error message="no"/></testsuite>',
  'errors="0"': 'errors="1"',
};
const RESULT =
  /\b(?:passed|PASSED|Passed|Pass|Success|Completed)\b|"success":true|<\/test(?:case|suite)>|errors="0"/g;

function allPassed(report) {
  return report
    .replaceAll('"error_message"', '"note"')
    .replace('match failed', '')
    .replace(/<failure.*?<\/failure>/gs, '')
    .replace(/failures="\d+"/, 'failures="0"')
    .replace(/\b(?:failed|skipped)\b(?!=)/g, 'passed')
    .replace(/"(?:FAILED|SKIPPED)"/g, '"PASSED"')
    .replace('"success":false', '"success":true');
}

function withOneFailure(report, { 0: word, index }) {
  return report.slice(0, index) + FAILURES[word] + report.slice(index + word.length);
}

async function showsFailure(files, report, directives = true) {
  const { front } = await resultPages({ ...files, report }, 'report', { directives });
  return /\bfail(?:ed|ing)\b/.test(front);
}

test('every format has a sample', () => {
  const titles = [...READERS, ...JUNIT_DIALECTS].map(({ title }) => title);
  assert.equal(Object.keys(SAMPLES).sort(), titles.sort());
});

for (const [format, samples] of Object.entries(SAMPLES)) {
  for (const [number, [files, name]] of samples.entries()) {
    const green = allPassed(files[name]);
    const results = [...green.matchAll(RESULT)];

    test(`${format} ${number + 1}: each result in turn`, async () => {
      assert.ok(results.length > 1);
      assert.not.ok(await showsFailure(files, green));
      for (const result of results) {
        assert.ok(await showsFailure(files, withOneFailure(green, result)), `at ${result.index}`);
      }
    });

    test(`${format} ${number + 1}: after the features changed`, async () => {
      const edits = fc.subarray(Object.keys(EDITS), { minLength: 1, maxLength: 2 });
      const property = fc.asyncProperty(
        fc.constantFrom(...results),
        edits,
        fc.boolean(),
        async (result, names, directives) => {
          const edited = Object.fromEntries(
            Object.entries(files)
              .filter(([path]) => path.endsWith('.feature'))
              .map(([path, text]) => [path, names.reduce((now, edit) => EDITS[edit](now), text)]),
          );
          assert.not.ok(await showsFailure(edited, green, directives));
          assert.ok(await showsFailure(edited, withOneFailure(green, result), directives));
        },
      );
      await fc.assert(property, { seed: 12, numRuns: 8 });
    });
  }
}

test.run();
