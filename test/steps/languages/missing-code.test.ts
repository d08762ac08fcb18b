import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../../src/index.js';
import { sample } from '../../helpers/cli.js';
import { tree } from '../../helpers/files.js';
import { expectLines } from '../../helpers/step-ends.js';

test('a mistyped folder of step code is one error, and leaves no step undefined', async () => {
  const cwd = tree({ 'features/a.feature': sample() });
  const { findings } = await check({ cwd, gherkinPath: 'features', stepDefinitions: ['stpes'] });
  assert.equal(findings.map(({ rule, severity }) => `${severity} ${rule}`).sort(), [
    'error input',
    'warning unread-steps',
  ]);
});

const MINK = String.raw`Behat\MinkExtension\Context\MinkContext`;
const MINK_CODE = {
  'mink/M.php': String.raw`<?php namespace Behat\MinkExtension\Context; class MinkContext {}`,
};
const LIBRARIES = [
  ['aruba/cucumber', { 'a.rb': `require 'aruba/cucumber'` }, { 'lib/aruba/cucumber.rb': '' }],
  [MINK, { 'A.php': `<?php use ${MINK}; class A extends MinkContext {}` }, MINK_CODE],
  [MINK, { 'A.php': '<?php', 'behat.yml': `contexts:\n  - ${MINK}\n  # - OldContext` }, MINK_CODE],
  [
    'web.Register',
    { 'a.go': 'package a\nfunc f(s *godog.ScenarioContext) { web.Register(s) }' },
    { 'web/b.go': 'package web\nfunc Register(s *godog.ScenarioContext) {}' },
  ],
  [
    String.raw`Behatch\Context\jsonContext`,
    { 'A.php': '<?php', 'behat.yml': '- behatch:context:json' },
    { 'J.php': String.raw`<?php namespace Behatch\Context; class JsonContext {}` },
  ],
  ['@shop/common', { 'a.js': `import '@shop/common';` }, { 'common/index.js': '' }],
  ['@shop/web-steps', { 'a.js': `import '@shop/web-steps';` }, { 'web-steps/index.js': '' }],
];

test('a library that was not given gets one message, until it is given', async () => {
  for (const [name, files, library] of LIBRARIES) {
    const { rules, diagnostics } = await expectLines(files, {
      'Given a': 'unknown',
      'When b': 'unknown',
    });
    assert.equal(rules, ['unread-steps']);
    assert.match(diagnostics[0].message, '2 steps');
    const hint =
      name === '@shop/common'
        ? 'install the packages'
        : `"${name}" with another --step-definitions`;
    assert.match(diagnostics[0].hint, hint);
    const complete = await expectLines({ ...files, ...library }, { 'Given a': 'undefined' });
    assert.equal(complete.rules, []);
  }
});

test('so does code that is not read, but not a helper script', async () => {
  const steps = { 'a.js': `Given('a', f);` };
  for (const files of [
    { 'a.rs': 'fn main() {}', 'clock.js': 'Date.now = () => 1;' },
    { 'a.rs': '#[given(expr = "b")]\nfn b() {}', ...steps },
    { 'a.scala': 'Given("""b""") { }', 'b.groovy': 'When(~/b/) { }', ...steps },
    { 'a.nim': 'Given "b", ():' },
    { 'A.RB': `step 'b' do end` },
    { 'a.js': `import { defineFeature } from 'jest-cucumber';` },
    { 'a.php': `<?php\n$steps->Given('/b/', function () {});` },
  ]) {
    assert.equal((await expectLines(files, { 'Given b': 'unknown' })).rules, ['unread-steps']);
  }
  await expectLines({ 'build.pl': 'print "hello";', ...steps }, { 'Given b': 'undefined' });
  const { rules } = await expectLines(
    { 'a.rb': `require 'aruba/cucumber'`, ...steps },
    { 'Given a': '1' },
  );
  assert.equal(rules, []);
});

test.run();
