import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../../../src/index.js';
import { featureOf } from '../../../helpers/definitions.js';
import { tree } from '../../../helpers/files.js';
import { expectFiles } from '../../../helpers/step-ends.js';

const GIVEN = ['features/step_definitions'];

test('features/support is loaded, with what it requires', async () => {
  const files = {
    'features/step_definitions/a.rb': "Given('a {colour} bell') {}",
    'features/support/env.rb': `require File.join(ROOT, 'lib', 'shop', 'all')
Dir["#{__dir__}/../../more/*.rb"].each { |f| require f }`,
    'features/support/types.rb':
      "ParameterType(name: 'colour', regexp: /red/, transformer: ->(s) { s })",
    'lib/shop/all.rb': "require_relative 'rides'",
    'lib/shop/rides.rb': "require 'shop/ride_steps'",
    'lib/shop/ride_steps.rb': "Given('I ride') {}",
    'more/ring.rb': "Given('I ring') {}",
    'lib/shop/old_steps.rb': "Given('I park') {}",
  };
  const { rules } = await expectFiles(files, 'features/a.feature', GIVEN, {
    'a red bell': 'features/step_definitions/a.rb',
    'I ride': 'lib/shop/ride_steps.rb',
    'I ring': 'more/ring.rb',
    'I park': 'undefined',
  });
  assert.equal(rules, []);
});

test('a library that features/support, a profile or the Gemfile requires gets one message', async () => {
  for (const files of [
    { 'features/support/env.rb': "require 'aruba/cucumber'" },
    { Gemfile: "gem 'cucumber-api-steps', require: 'cucumber/api_steps'" },
    { 'config/cucumber.yml': 'default: -r features -r aruba/cucumber' },
  ]) {
    const own = { 'features/step_definitions/a.rb': "Given('a') {}" };
    const { rules } = await expectFiles({ ...own, ...files }, 'features/a.feature', GIVEN, {
      b: 'unknown',
      c: 'unknown',
    });
    assert.equal(rules, ['unread-steps']);
  }
});

test('the steps of another suite are no rivals', async () => {
  const files = {
    'a/features/s.rb': "Given('a') {}",
    'b/features/s.rb': "Given('a') {}",
    'b/features/b.feature': 'Feature: B\n',
  };
  await expectFiles(files, 'a/features/a.feature', ['.'], { a: 'a/features/s.rb' });
});

test('a file that was not given is not published', async () => {
  const cwd = tree({
    'features/a.feature': featureOf('Given I ride', 'Given I ring'),
    'features/step_definitions/a.rb': "Given('I ride') { shown_body }",
    'features/support/env.rb': "Given('I ring') { hidden_body }\nGiven('hidden step') {}",
  });
  await generate({
    cwd,
    gherkinPath: 'features',
    outputPath: 'out',
    stepGlossaryName: 'steps',
    stepDefinitions: GIVEN,
    publish: ['code'],
  });
  const all = globSync('out/**', { cwd, dot: true })
    .map((path) => readFileSync(join(cwd, path), 'utf8'))
    .join('');
  assert.match(all, 'shown_body');
  assert.match(all, 'env.rb');
  assert.not.match(all, 'hidden');
});

test.run();
