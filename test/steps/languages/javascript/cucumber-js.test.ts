import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf, mappingOf, matchFolder } from '../../../helpers/definitions.js';
import { ROOT, tree } from '../../../helpers/files.js';

const OUTLINE = `Feature: Outline
  Background:
    Given I have <n> apples
  Scenario Outline: o
    When <action>
    Examples:
      | n | action  |
      | 1 | I wait  |
      | 2 | I sleep |
      | 3 | I dance |
`;

function project(files) {
  const folder = tree(files);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** The same lines as `mappingOf`, from a dry run in the folder `suite`. */
function picksOf(folder, suite = '.', options = []) {
  const program = join(ROOT, 'node_modules/@cucumber/cucumber/bin/cucumber.js');
  const run = spawnSync(
    process.execPath,
    [program, '--dry-run', '--format', 'message', ...options],
    {
      cwd: join(folder, suite),
      encoding: 'utf8',
    },
  );
  const messages = run.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const all = (kind) => messages.flatMap((message) => message[kind] ?? []);
  const places = new Map([
    ...all('stepDefinition').map(({ id, sourceReference: { uri, location } }) => [
      id,
      `${posix.join(suite, uri)}:${location.line}`,
    ]),
    ...all('gherkinDocument').flatMap(({ uri, feature }) =>
      feature.children
        .flatMap(({ background, scenario }) => (background ?? scenario).steps)
        .map(({ id, location }) => [id, `${posix.join(suite, uri)}:${location.line}`]),
    ),
  ]);
  for (const { id, astNodeIds } of all('pickle').flatMap(({ steps }) => steps)) {
    places.set(id, places.get(astNodeIds[0]));
  }
  const picks = all('testCase')
    .flatMap(({ testSteps }) => testSteps)
    .flatMap(({ pickleStepId, stepDefinitionIds: ids }) =>
      (ids.length > 0 ? ids.map((id) => places.get(id)) : ['undefined']).map(
        (end) => `${places.get(pickleStepId)} -> ${end}`,
      ),
    );
  return [...new Set(picks)].sort();
}

test('steps map to the definitions that cucumber-js finds', async () => {
  const folder = project({
    'features/types.cjs': `const cucumber = require('@cucumber/cucumber');
cucumber.defineParameterType({ name: 'colour', regexp: [/red/, 'green|teal'] });
cucumber.Then('I see a {colour} ball', function (c) {});
const { When: action } = cucumber;
action('I wait/sleep', { timeout: 5 }, function () {});
`,
    'features/steps.mjs': `import { Given as G, Then, defineStep } from '@cucumber/cucumber';
const FRUIT = 'apple(s)';
G(\`I have {int} \${FRUIT}\`, function (n) {});
G('a user {string} \\\\(new)', function (s) {});
Then(/pays (\\d+)/i, function (n) {});
Then(new RegExp('^it costs ' + /[\\d.]+/.source + '$'), function () {});
defineStep('it costs {float}', function (n) {});
`,
    'features/outline.feature': OUTLINE,
    'features/a.feature': featureOf(
      ...[
        'Then I have 1 apple',
        'Given I have 1.5 apples',
        `Given a user 'x' (new)`,
        'Given a user x (new)',
      ],
      ...['When she PAYS 3 now', 'Then it costs 1.5', 'Then it costs -2', 'Then I see a teal ball'],
      'Then I see a blue ball',
    ),
  });
  const read = await matchFolder(folder);
  assert.equal(
    mappingOf(read, ({ path, line }) => `${path}:${line}`),
    picksOf(folder),
  );
  assert.equal(
    read.diagnostics.map(({ message }) => message),
    ['this step is ambiguous: it matches features/steps.mjs:6, features/steps.mjs:7'],
  );
});

const steps = (...patterns) =>
  `const { Given } = require('@cucumber/cucumber');\n${patterns.map((each) => `Given('${each}', () => {});\n`).join('')}`;
const FEATURE = featureOf('Given power', 'Given water', 'Given heat', 'Given a plug');

async function expectPicks(folder, picks, given = ['.']) {
  const read = await matchFolder(folder, given);
  assert.equal(
    mappingOf(read, ({ path, line }) => `${path}:${line}`),
    picks.flat().sort(),
  );
  return read.diagnostics.map(({ rule }) => rule);
}

test('two suites in one tree each use their own steps, and those that they import', async () => {
  const folder = project({
    'kettle/features/a.feature': FEATURE,
    'kettle/features/steps/a.js': `${steps('power', 'water')}require('../../../oven/features/plug');`,
    'oven/features/a.feature': FEATURE,
    'oven/features/steps/a.js': steps('power', 'heat'),
    'oven/features/plug.js': steps('a plug'),
  });
  assert.equal(await expectPicks(folder, [picksOf(folder, 'kettle'), picksOf(folder, 'oven')]), []);
});

test("a suite's settings may name another suite's steps", async () => {
  const folder = project({
    'kettle/cucumber.json': '{ "default": { "require": ["steps/*.js", "../oven/steps/plug.js"] } }',
    'kettle/features/a.feature': FEATURE,
    'kettle/steps/a.js': steps('water'),
    'oven/cucumber.yml': 'default:\n  require:\n    - steps\n',
    'oven/features/a.feature': FEATURE,
    'oven/steps/a.js': steps('heat'),
    'oven/steps/plug.js': steps('a plug'),
  });
  assert.equal(await expectPicks(folder, [picksOf(folder, 'kettle'), picksOf(folder, 'oven')]), []);
});

test('profiles divide one folder of features', async () => {
  const profile = (name) =>
    `${name}: { paths: ['features/${name}/*.feature'], require: ['features/${name}/**/*.{js,cjs}', 'features/plug.js'] }`;
  const folder = project({
    'cucumber.js': `module.exports = { ${profile('kettle')}, ${profile('oven')} };`,
    'features/kettle/a.feature': FEATURE,
    'features/kettle/a.js': steps('power', 'water'),
    'features/oven/a.feature': FEATURE,
    'features/oven/a.js': steps('power', 'heat'),
    'features/plug.js': steps('a plug'),
  });
  const picks = ['kettle', 'oven'].map((name) => picksOf(folder, '.', ['--profile', name]));
  assert.equal(await expectPicks(folder, picks), []);
});

test('profiles that run one feature with different steps do not clash', async () => {
  const folder = project({
    'package.json': '{ "name": "cucumber-shop", "workspaces": ["*", "web", "api"] }',
    'cucumber.yml': 'web:\n  require: [web/*.js]\napi:\n  require: [api/*.js]\n',
    'features/a.feature': featureOf('Given power'),
    'web/a.js': steps('power'),
    'api/a.js': steps('power'),
  });
  const picks = ['web', 'api'].map((name) => picksOf(folder, '.', ['--profile', name]));
  assert.equal(await expectPicks(folder, picks), []);
});

test('the subfolders of one suite share their steps, also those that were not given', async () => {
  const folder = project({
    'features/kettle/a.feature': FEATURE,
    'features/kettle/a.js': steps('power', 'water'),
    'features/oven/a.feature': FEATURE,
    'features/oven/a.js': steps('power', 'heat'),
    'features/support/plug.js': steps('a plug'),
  });
  const rules = await expectPicks(folder, [picksOf(folder)], ['features/kettle', 'features/oven']);
  assert.equal(rules, ['ambiguous-step', 'ambiguous-step']);
});

test.run();
