import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectFiles } from '../../helpers/step-ends.js';

const OWN = 'the basket is empty';
const dependency = (id) => {
  const [group, name] = id.split(':');
  return `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId></dependency>`;
};
const pom = (...ids) => `<project>${ids.map(dependency).join('')}</project>`;
const glue = (name) => ({ 'src/test/resources/cucumber.properties': `cucumber.glue=${name}` });
const installed = (name, code, ...needs) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({
    dependencies: Object.fromEntries(needs.map((each) => [each, '1'])),
  }),
  [`node_modules/${name}/dist/index.js`]: code,
});
const ALIASES = { 'tsconfig.json': '{"baseUrl": "src", "paths": {"@pages/*": ["ui/*"]}}' };
const USES_RUNNER = `require('@cucumber/cucumber')`;

/** A runner's file of steps, and cases of: the end of a step with no definition, code, other files. */
const RUNNERS = {
  'src/test/java/Steps.java': [
    () =>
      `package com.shop;\nimport io.cucumber.java.en.Given;\nclass S { @Given("${OWN}") void a() {} }`,
    ['unknown', '', { 'pom.xml': pom('com.acme:test-kit') }],
    ['unknown', '', { 'pom.xml': pom('com.shop.qa:test-kit'), ...glue('com.shop') }],
    ['unknown', '', { 'pom.xml': pom('com.github.shop:test-kit'), ...glue('com.shop') }],
    ['undefined', '', { 'pom.xml': pom('com.acme:test-kit'), ...glue('com.shop') }],
    ['unknown', '', { 'pom.xml': pom('com.acme:kit').replaceAll('dependency', 'parent') }],
    [
      'unknown',
      '',
      { 'pom.xml': pom('a:base'), 'lib/x/pom.xml': `<artifactId>base</artifactId>${pom('b:kit')}` },
    ],
    ['undefined', '', { 'pom.xml': pom('a:base'), 'x/pom.xml': '<artifactId>base</artifactId>' }],
    ['undefined', '', { 'pom.xml': `<dependencyManagement>${pom('a:b')}</dependencyManagement>` }],
    [
      'undefined',
      '',
      { 'pom.xml': pom('org.assertj:assertj-core', 'io.rest-assured:rest-assured', 'junit:junit') },
    ],
    ['unknown', '', { 'build.gradle': `testImplementation group: 'acme', name: 'test-kit'` }],
    ['unknown', '', { 'build.gradle.kts': 'testImplementation("acme:test-kit:1")' }],
    ['unknown', '', { 'build.gradle': `testImplementation files('libs/kit.jar')` }],
    [
      'unknown',
      '',
      { 'build.gradle': '', 'gradle/libs.versions.toml': 'kit = { module = "acme:test-kit" }' },
    ],
    ['undefined', '', { 'build.gradle': `compilerArgs += '-Xlint:unchecked'` }],
    ['undefined', '', { 'build.gradle': `api 'com.fasterxml.jackson.core:jackson-core:2'` }],
  ],
  'features/steps/a.py': [
    (code) => `from behave import given\n${code}\n@given("${OWN}")\ndef f(context): pass\n`,
    ['unknown', 'from test_kit import client\nclient()'],
    ['unknown', '', { 'features/environment.py': 'import test_kit' }],
    ['unknown', 'import helpers', { 'helpers.py': 'import test_kit' }],
    ['unknown', 'importlib.import_module("test_kit")'],
    ['unknown', 'from .generated import pay'],
    ['undefined', 'import requests, json as j\nfrom selenium.webdriver import Chrome'],
    ['unknown', 'import shop', { 'shop/__init__.py': 'import payments' }],
    ['undefined', 'import shop', { 'shop/__init__.py': 'import json' }],
    // A package need not declare the runner that it uses.
    ['unknown', 'import test_kit', { 'poetry.lock': '[[package]]\nname = "test-kit"\n' }],
  ],
  'tests/conftest.py': [
    (code) => `from pytest_bdd import given\n${code}\n@given("${OWN}")\ndef f(): pass\n`,
    ['unknown', '', { 'requirements.txt': 'pytest-bdd\ntest-kit==1.0\n' }],
    ['unknown', '', { 'pyproject.toml': 'test = [\n  "pytest-bdd>=8",\n  "test-kit[all]",\n]' }],
    ['unknown', '', { Pipfile: '[dev-packages]\npytest-bdd = "*"\ntest-kit = "*"\n' }],
    ['unknown', '', { 'pytest.ini': '[pytest]\naddopts = -p kit' }],
    ['undefined', '', { 'pytest.ini': '[pytest]\naddopts = -p no:warnings' }],
    ['undefined', '', { 'pyproject.toml': 'dependencies = ["kit"]\ntest = ["pytest-bdd"]' }],
    ['undefined', 'import kit', { 'requirements.txt': 'pytest-bdd\npytest-cov\nrequests\n' }],
  ],
  'features/steps/a.js': [
    (code) => `import { Given } from '@cucumber/cucumber';\n${code}\nGiven('${OWN}', f);`,
    ['unknown', `import { client } from 'test-kit';`],
    ['unknown', '', { 'features/support/world.js': `const kit = require('test-kit');` }],
    ['unknown', `import { client } from '@acme/test-framework';`],
    ['unknown', `import { pay } from './generated.js';`],
    [
      'unknown',
      '',
      { 'cucumber.json': '{"require": ["test-kit"]}', 'package.json': '{"test-kit": "1"}' },
    ],
    ['undefined', `import { expect } from 'chai';\nimport fs from 'fs';`],
    ['undefined', `import a from '@pages/a';`, { ...ALIASES, 'src/ui/a.ts': 'export default 1;' }],
    ['undefined', `import a from 'ui/a';`, { ...ALIASES, 'src/ui/a.ts': 'export default 1;' }],
    ['unknown', `import a from '@pages/a';`, { ...ALIASES, 'src/ui/a.ts': `import b from 'kit';` }],
    ['unknown', `import a from '~/pages';`],
    ['undefined', `import 'kit';`, installed('kit', '')],
    ['unknown', `import a from 'test-kit';`, { 'yarn.lock': 'test-kit@1:\n  version "1"\n' }],
    ['unknown', `import a from '../../src/a.js';`, { 'src/a.js': `import b from 'test-kit';` }],
    ['undefined', `import a from 'kit';`, installed('kit', '', 'lodash')],
    ['unknown', `import a from 'kit';`, installed('kit', USES_RUNNER)],
    ['unknown', `import a from 'kit';`, installed('kit', '', 'inner')],
    [
      'undefined',
      `import a from 'kit';`,
      { ...installed('kit', '', 'inner'), ...installed('inner', '', 'kit') },
    ],
    [
      'unknown',
      `import a from 'kit';`,
      { ...installed('kit', '', 'inner'), ...installed('inner', USES_RUNNER) },
    ],
    ['undefined', `import a from 'kit';`, { 'k/package.json': '{"name": "kit"}', 'k/a.js': '' }],
    [
      'unknown',
      `import a from 'kit';`,
      { 'k/package.json': '{"name": "kit"}', 'k/a.js': `require('@cucumber/cucumber')` },
    ],
  ],
  'features/steps/a.rb': [
    (code) => `${code}\nGiven('${OWN}') {}`,
    ['unknown', `require 'test_kit'`],
    ['unknown', '%w[kit].each { |name| require name }'],
    ['undefined', `Dir['lib/*.rb'].each { |file| require file }`, { 'lib/a.rb': 'A = 1' }],
    ['unknown', `require_relative 'generated'`],
    ['unknown', `require 'spec_helper'`, { 'spec/spec_helper.rb': `require 'test_kit'` }],
    ['unknown', 'Bundler.require', { Gemfile: `gem 'test_kit'` }],
    ['undefined', 'Bundler.require', { Gemfile: `gem 'test_kit', require: false\ngem 'rspec'` }],
    ['undefined', `require 'rspec/expectations'\nrequire 'capybara/cucumber'\nrequire 'json'`],
    ['unknown', `require 'shop'`, { 'lib/shop.rb': `require 'payments'` }],
    ['undefined', `require 'shop'`, { 'lib/shop.rb': `require 'json'` }],
    [
      'undefined',
      `require 'config/environment'`,
      { 'config/environment.rb': `require 'payments'` },
    ],
  ],
  'tests/Own.php': [
    (code) => `<?php class Own ${code || '{'}\n/** @Given ${OWN} */ public function a() {} }`,
    ['unknown', 'extends \\Acme\\Kit {'],
    ['unknown', 'extends \\Acme\\RawKit {'],
    ['unknown', '{ use \\Acme\\Paying;'],
    [
      'unknown',
      'extends Base {',
      { 'composer.json': '{}', 'src/Base.php': '<?php class Base extends \\Acme\\Kit {}' },
    ],
    [
      'undefined',
      'extends Base {',
      { 'composer.json': '{}', 'src/Base.php': '<?php class Base {}' },
    ],
    ['undefined', 'extends \\PHPUnit\\Framework\\Assert {'],
    ['undefined', 'extends \\Behat\\MinkExtension\\Context\\RawMinkContext {'],
  ],
  'Steps.cs': [
    (code) => `using Reqnroll;\n[Binding] class S ${code} { [Given("${OWN}")] void A() {} }`,
    ['unknown', ': Kit'],
    ['undefined', ': IDisposable'],
    ['unknown', '', { 'a.csproj': '<PackageReference Include="Kit.ReqnrollPlugin" />' }],
    ['undefined', '', { 'a.csproj': '<PackageReference Include="Reqnroll.NUnit" />' }],
    // The runner looks for steps only in the assemblies that its settings name.
    ['undefined', '', { 'a.csproj': '<PackageReference Include="Kit" />' }],
  ],
};

for (const [path, [codeOf, ...cases]] of Object.entries(RUNNERS)) {
  for (const [end, code, files] of cases) {
    test(`${path} with ${code} ${JSON.stringify(files)} leaves a step ${end}`, async () => {
      const { rules } = await expectFiles(
        { [path]: codeOf(code), ...files },
        'features/a.feature',
        [path],
        { [OWN]: path, 'I pay': end, 'I leave': end, 'the baskte is empty': end },
      );
      assert.equal(rules, end === 'unknown' ? ['unread-steps'] : []);
    });
  }
}

test("pytest-bdd's test module counts, though only conftest.py was given", async () => {
  const code = (text) =>
    `from pytest_bdd import given, scenarios\n@given("${text}")\ndef f(): pass\n`;
  const files = {
    'tests/conftest.py': code('a'),
    'tests/test_a.py': `${code('b')}scenarios("a.feature")`,
    'tests/test_b.py': `${code('c')}scenarios("b.feature")`,
  };
  await expectFiles(files, 'tests/a.feature', ['tests/conftest.py'], {
    a: 'tests/conftest.py',
    b: 'tests/test_a.py',
    c: 'undefined',
  });
});

for (const [end, body] of [
  ['unknown', 'func Init(s *godog.ScenarioContext) { k := kit.New(); k.Register(s) }'],
  ['unknown', 'func Init(s *godog.ScenarioContext) { kit.New().Register(s) }'],
  ['unknown', 'func Init(s *godog.ScenarioContext) { steps.Register(s) }'],
  ['unknown', 'func Init(s *godog.ScenarioContext) { k := &kit.Kit{Context: s}; k.Go() }'],
  ['unknown', 'func Init(s *godog.ScenarioContext) { once(func() { kit.Add(s) }) }'],
  ['unknown', 'func Init(s *godog.ScenarioContext) {}\nfunc Test() { kit.Run(t, Init) }'],
  [
    'unknown',
    'type T struct { api *kit.API }\nfunc (t T) Init(s *godog.ScenarioContext) { t.api.Register(s) }',
  ],
  [
    'unknown',
    'type T struct { kit.API }\nfunc (t T) Init(s *godog.ScenarioContext) { t.API.Register(s) }',
  ],
  [
    'undefined',
    'type T struct { api *own.API }\nfunc (t T) Init(s *godog.ScenarioContext) { t.api.Register(s) }',
  ],
  ['undefined', 'func Init(s *godog.ScenarioContext) { own.Register(s); kit.Start() }'],
  ['undefined', 'func Init(s *godog.ScenarioContext) { s.Before(func(s C) { kit.Add(s) }) }'],
]) {
  test(`in Go, ${body} leaves a step ${end}`, async () => {
    const files = {
      'go.mod': 'module example.com/shop\n',
      'steps/a.go': 'package steps\nfunc Register(s *godog.ScenarioContext) { s.Step("^a$", f) }',
      'a_test.go': `package a\nimport ("github.com/cucumber/godog"; "example.com/kit"; "example.com/kit/steps"; own "example.com/shop/steps")\n${body}\n`,
    };
    await expectFiles(files, 'features/a.feature', ['steps'], { a: 'steps/a.go', b: end });
  });
}

test('one step among many may still come from a library, and is no error', async () => {
  const path = 'features/steps/a.py';
  const code = `from behave import given\nimport payments\n@given("{n} loaves")\ndef f(c, n): pass\n`;
  const linked = Array.from({ length: 50 }, (_, at) => [`${at} loaves`, path]);
  const ends = { ...Object.fromEntries(linked), 'a cake': 'unknown' };
  const { rules } = await expectFiles({ [path]: code }, 'features/a.feature', [path], ends);
  assert.equal(rules, ['unread-steps']);
});

for (const [folder, isLoaded] of [
  ['cucumber', true],
  ['lib', false],
]) {
  test(`Ruby ${isLoaded ? 'loads' : 'leaves out'} the folder ${folder} of a vendored gem`, async () => {
    const [own, vendored] = ['features/steps/a.rb', `vendor/gems/kit/${folder}/a.rb`];
    const files = { [own]: `Given('a loaf') {}`, [vendored]: `Given(/cake/) {}` };
    const ends = { 'a loaf': own, 'a cake': isLoaded ? vendored : 'undefined' };
    await expectFiles(files, 'features/a.feature', ['features/steps'], ends);
  });
}

test.run();
