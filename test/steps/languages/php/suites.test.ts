import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { matchFolder } from '../../../helpers/definitions.js';
import { tree } from '../../../helpers/files.js';

const context = (head, ...texts) =>
  `<?php ${head} implements Behat\\Behat\\Context\\Context {\n${texts.map((text) => `/** @Given ${text} */ public function ${text}() {}\n`).join('')}}`;
const scenario = (tag, who) =>
  `Feature: F\n  As a ${who}\n  I shop\n  ${tag}\n  Scenario: A ${who}\n    Given both\n    Given web\n`;
const FILES = {
  'features/bootstrap/FeatureContext.php': context('class FeatureContext', 'both'),
  'features/bootstrap/Api.php': context('class Api', 'both'),
  'features/bootstrap/Web.php': context('class Web extends Page', 'both'),
  'features/bootstrap/Page.php': context('class Page', 'web'),
  'features/api/a.feature': scenario('@api', 'robot'),
  'features/web/a.feature': scenario('@web @slow', 'web user'),
};
const suites = (web, api) =>
  `default:\n  suites:\n    web:\n      contexts: [Web]\n      ${web}\n    api:\n      contexts:\n        - Api: []\n      ${api}\n`;
const APART = ['Api', '', 'Web', 'Page'];

/** The classes that the four steps are linked to, and the features in which Behat 3.19 finds a step undefined. */
const CASES = {
  paths: [
    { 'behat.yml': suites('paths: [ %paths.base%/features/web ]', 'paths: [features/api]') },
    APART,
    ['api'],
  ],
  tags: [
    {
      'behat.yml': suites('filters: { tags: "@x,@web&&~@api" }', 'filters:\n        tags: ~@slow'),
    },
    APART,
    ['api'],
  ],
  roles: [
    { 'behat.yml': suites('filters: { role: "Web *" }', 'filters: { role: robot }') },
    APART,
    ['api'],
  ],
  'a name, which Behat ignores, and a narrative': [
    { 'behat.yml': suites('filters: { name: user }', 'filters: { narrative: "/ROBOT/i" }') },
    ['Api Web', 'Page', 'Web', 'Page'],
    ['api'],
  ],
  imports: [
    {
      'behat.yml.dist': 'imports: [suites.yml]\n',
      'suites.yml': suites('filters: { tags: web }', 'filters: { tags: api }'),
    },
    APART,
    ['api'],
  ],
  code: [
    {
      'behat.php': `<?php use Behat\\Config\\{Config, Profile, Suite, Filter\\TagFilter};
return (new Config())->withProfile((new Profile('default'))
  ->withSuite((new Suite('web'))->withContexts(Web::class)->withPaths('features/web'))
  ->withSuite((new Suite('api'))->withContexts('Api')->withFilter(new TagFilter('@api'))));`,
    },
    APART,
    ['api'],
  ],
  'two suites for one feature': [
    { 'behat.yml': suites('', 'paths: [features/api]') },
    ['Api Web', 'Page', 'Web', 'Page'],
    ['api'],
  ],
  'a profile': [
    {
      'behat.yml':
        'default:\n  suites:\n    a: { contexts: [Web] }\nci:\n  suites:\n    a: { contexts: [Api] }\n',
    },
    ['Api Web', 'Page', 'Api Web', 'Page'],
    [],
  ],
  'no settings': [{}, ['FeatureContext', '', 'FeatureContext', ''], ['api', 'web']],
};

for (const [name, [settings, links, failing]] of Object.entries(CASES)) {
  test(`with ${name}, a step is linked only to the contexts of its suites`, async () => {
    const { matches, diagnostics } = await matchFolder(tree({ ...FILES, ...settings }));
    const classesOf = ({ definitions }) =>
      definitions.map(({ path }) => /(\w+)\.php/.exec(path)[1]).join(' ');
    assert.equal([...matches.steps.values()].map(classesOf), links);
    const warned = diagnostics.map(({ rule, path, line }) => `${rule} ${path}:${line}`);
    // Steps that one suite misses in one file share a message.
    assert.equal(
      warned,
      failing.slice(0, 1).map((each) => `unloaded-step features/${each}/a.feature:7`),
    );
  });
}

test('settings that cannot be read rule nothing out', async () => {
  const { matches, diagnostics } = await matchFolder(
    tree({ ...FILES, 'behat.yml': 'a: [\nb: {{ c' }),
  );
  assert.equal(
    [...matches.steps.values()].map(({ definitions }) => definitions.length),
    [3, 1, 3, 1],
  );
  assert.equal(diagnostics, []);
});

test.run();
