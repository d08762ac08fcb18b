import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, generate } from '../../src/index.js';
import { featureOf } from '../helpers/definitions.js';
import { tree } from '../helpers/files.js';

const behave = (text, body = 'pass') =>
  `from behave import given\n@given("${text}")\ndef f(context):\n    ${body}\n`;
const FEATURE = {
  'shop/.git/HEAD': '',
  'shop/features/a.feature': featureOf('Given a', 'Given b'),
};

async function findingsIn(root, ...stepDefinitions) {
  const cwd = join(root, 'shop');
  return (await check({ cwd, gherkinPath: 'features', stepDefinitions })).findings;
}

test('code outside the project is named, and read only when it is given', async () => {
  for (const [own, text, other, code] of [
    ['a.js', `require('../../../b.js');\nGiven('a', f);`, 'b.js', `Given('b', f);`],
    ['a.rb', `require_relative '../../../b'\nGiven('a') { }`, 'b.rb', `Given('b') { }`],
    ['a.py', `from ....b import *\n${behave('a')}`, 'b.py', behave('b')],
  ]) {
    const root = tree({ ...FEATURE, [`shop/features/steps/${own}`]: text, [other]: code });
    const [finding, ...more] = await findingsIn(root, 'features/steps');
    assert.equal([finding?.rule, more], ['unread-steps', []], own);
    assert.match(finding.hint, `add ../${other} with`);
    assert.equal(await findingsIn(root, 'features/steps', `../${other}`), [], own);
  }
});

test('a link does not lead out of the project', async () => {
  const root = tree({ ...FEATURE, 'shop/features/steps/a.py': behave('a'), 'b.py': behave('b') });
  symlinkSync(join(root, 'b.py'), join(root, 'shop/features/steps/b.py'));
  const findings = await findingsIn(root, 'features/steps/a.py');
  assert.equal(
    findings.map(({ rule }) => rule),
    ['unread-steps'],
  );
});

test('a file that was not given shows neither code nor comments, and is never unused', async () => {
  for (const [own, text, other, code] of [
    ['a.py', behave('a', '"""Shown."""'), 'b.py', behave('b', '"""Hidden."""') + behave('c')],
    ['a.js', `// Shown.\nGiven('a', f);`, 'b.js', `// Hidden.\nGiven('b', f);\nGiven('c', f);`],
  ]) {
    const steps = 'features/steps';
    const root = tree({
      ...FEATURE,
      [`shop/${steps}/${own}`]: text,
      [`shop/${steps}/${other}`]: code,
    });
    assert.equal(await findingsIn(root, `${steps}/${own}`), []);
    await generate({
      cwd: join(root, 'shop'),
      gherkinPath: 'features',
      outputPath: '../out',
      stepGlossaryName: 'glossary',
      stepDefinitions: [`${steps}/${own}`],
      publish: ['code'],
    });
    const written = readdirSync(join(root, 'out'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'))
      .join();
    assert.match(written, 'Shown.');
    assert.match(written, other);
    assert.not.match(written, 'Hidden.');
  }
});

test('features are read as the pytest-bdd of the requirements reads them', async () => {
  const rulesWith = async (requirement) => {
    const root = tree({
      'shop/requirements.txt': requirement,
      'shop/features/a.feature': 'Scenario: Untitled\n  Given a\n',
    });
    return (await findingsIn(root)).map(({ rule }) => rule);
  };
  assert.equal(await rulesWith('pytest-bdd==5.0.0'), []);
  assert.equal(await rulesWith('pytest-bdd>=5'), ['parse']);
  assert.equal(await rulesWith('pytest-bdd==8.1.0'), ['parse']);
});

test('a second feature in a file is one error', async () => {
  const feature = 'Feature: F\n  Background:\n    Given a\n  Scenario: S\n    Given a\n';
  const findings = await findingsIn(
    tree({ 'shop/features/a.feature': `${feature}@b\n${feature}` }),
  );
  assert.equal(
    findings.map(({ line }) => line),
    [7],
  );
});

test.run();
