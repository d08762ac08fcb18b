import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectFiles, stepEnds } from '../../../helpers/step-ends.js';

const steps = (...patterns) => patterns.map((each) => `Given('${each}', f);\n`).join('');

test("playwright-bdd's suites keep to their own steps, though their settings are computed", async () => {
  const code = `import { createBdd } from 'playwright-bdd';\n${steps('power')}`;
  const files = {
    'playwright.config.ts': `names.map((name) => defineBddConfig({
  features: \`suites/\${name}/**/*.feature\`, steps: \`suites/\${name}/**/*.ts\` }));`,
    'suites/kettle/steps/s.ts': code,
    'suites/oven/steps/s.ts': code,
    'suites/oven/features/a.feature': 'Feature: Oven\n',
  };
  const { rules } = await expectFiles(files, 'suites/kettle/features/a.feature', ['suites'], {
    power: 'suites/kettle/steps/s.ts',
  });
  assert.equal(rules, []);
});

test("a workspace's steps count where its package is imported", async () => {
  const files = (imported) => ({
    'app/package.json': '{}',
    'app/features/a.js': `${imported}\n${steps('water')}`,
    'lib/package.json': '{ "name": "@shop/basics" }',
    'lib/features/a.feature': 'Feature: Its own\n',
    'lib/features/a.js': steps('power'),
  });
  await expectFiles(files("import '@shop/basics';"), 'app/features/a.feature', ['.'], {
    power: 'lib/features/a.js',
  });
  await expectFiles(files(''), 'app/features/a.feature', ['.'], { power: 'undefined' });
});

test('suites that may be run together share their steps', async () => {
  const files = {
    'a/features/a.js': steps('water'),
    'b/features/b.js': steps('power'),
    'b/features/b.feature': 'Feature: B\n',
  };
  await expectFiles(files, 'a/features/a.feature', ['.'], { power: 'b/features/b.js' });
});

test('settings and imports lead to steps that were not given, and a linter does not', async () => {
  const files = {
    'package.json':
      '{ "scripts": {\n"lint": "eslint unit/*.js",\n"e2e": "cucumber-js --import more/*.js"\n} }',
    'steps/a.ts': `import { add } from '../lib/add.js';\n${steps('water')}`,
    'lib/add.ts': steps('power'),
    'more/a.js': `${steps('heat', 'water', 'spare')}Given('a ' + computed(), f);`,
    'unit/a.js': steps('light'),
  };
  const { rules, matches } = await expectFiles(files, 'features/a.feature', ['steps'], {
    water: 'steps/a.ts',
    power: 'lib/add.ts',
    heat: 'more/a.js',
    light: 'undefined',
  });
  assert.equal([rules, matches.unused], [[], []]);
  assert.equal(matches.definitions.map(({ pattern }) => pattern).sort(), [
    'heat',
    'power',
    'water',
  ]);
});

test('a package of steps in the settings cannot be told', async () => {
  const files = {
    'e2e/package.json': '{ "devDependencies": { "@shop/web-steps": "1" } }',
    'e2e/steps/a.js': steps('water'),
  };
  await expectFiles(files, 'e2e/features/a.feature', ['e2e/steps'], { power: 'undefined' });
  const settings = {
    'e2e/wdio.conf.js': "exports.config = { cucumberOpts: { require: ['@shop/web-steps'] } };",
  };
  await expectFiles({ ...files, ...settings }, 'e2e/features/a.feature', ['e2e/steps'], {
    power: 'unknown',
  });
});

const LIBRARY = `export const install = () => { ${steps('power')} };`;
const BARREL = "import * as all from './all.js';\nexport { all };";

for (const [name, code, files, end] of [
  [
    'an index that passes them on',
    "import { all } from '../../kit/index.js';",
    { 'kit/index.js': BARREL, 'kit/all.js': LIBRARY },
    'kit/all.js',
  ],
  [
    'the source of code that is not built yet',
    "import { all } from '../../lib/esm/index.js';",
    { 'src/index.ts': BARREL, 'src/all.ts': LIBRARY },
    'src/all.ts',
  ],
  ['built code with no source', "import { all } from '../../dist/index.js';", {}, 'unknown'],
  [
    'a built folder in the settings',
    '',
    {
      'cucumber.js': "module.exports = { default: '--require build/steps/*.js' };",
      'src/steps/a.ts': steps('power'),
    },
    'src/steps/a.ts',
  ],
  [
    'any folder that a script requires',
    '',
    {
      'package.json': '{ "scripts": { "e2e": "cucumber-js -r kit" } }',
      'kit/a.js': steps('power'),
    },
    'kit/a.js',
  ],
  [
    'a package that is exported again',
    "module.exports = require('shop/shop-gherkin');",
    {},
    'unknown',
  ],
  [
    'a package that installs itself',
    "const { http } = require('kit');\nhttp.install();",
    {},
    'unknown',
  ],
  ['a package that is handed Given', "require('kit')({ Given, When });", {}, 'unknown'],
  [
    'a package that is handed the runner',
    "import * as all from '@cucumber/cucumber';\nimport kit from 'kit';\nkit.use(all);",
    {},
    'unknown',
  ],
  ['modules with computed names', 'found().forEach((file) => require(file));', {}, 'unknown'],
  ['no tool that installs itself', "require('source-map-support').install();", {}, 'undefined'],
  ['no settings with a computed name', 'const settings = require(file);', {}, 'undefined'],
  ['no data that is missing', "import data from '../../lib/data.json';", {}, 'undefined'],
]) {
  test(`steps may come from ${name}`, async () => {
    const all = { ...files, 'features/steps/a.js': `${code}\n${steps('water')}` };
    await expectFiles(all, 'features/a.feature', ['features/steps'], { power: end });
  });
}

// As `bddgen` of playwright-bdd 9.2 has it.
for (const [tags, ends] of [
  ['', [1, 1]],
  ['@b @y', [0, 0]],
  ['@a @x @y', [1, 1]],
]) {
  test(`playwright-bdd heeds all the tags of a definition under "${tags}"`, async () => {
    const head = `import { createBdd } from 'playwright-bdd';\n`;
    const found = await stepEnds({
      'steps/@a/s.js': head + steps('path'),
      'steps/s.js': `${head}createBdd(test, { tags: '@x' });\nGiven('both', { tags: '@y' }, f);`,
      'a.feature': `Feature: F\n${tags}\nScenario: S\nGiven path\nGiven both\n`,
    });
    assert.equal(
      found.ends,
      ['path', 'both'].map((text, at) => (ends[at] ? text : 'undefined')),
    );
  });
}

test.run();
