import { test } from 'uvu';
import { expectFiles } from '../../../helpers/step-ends.js';

const php = (head, text, more = '') =>
  `<?php ${head} {\n  ${more}\n  /** @Given ${text} */ public function a() {} }`;
const FEATURE = 'features/a.feature';
const GIVEN = ['tests/Own.php'];
const OWN = { 'composer.json': '{}', 'tests/Own.php': php('namespace App; class Own', 'a') };
const suite = (...contexts) =>
  `default:\n  suites:\n    shop:\n      contexts:\n${contexts.map((each) => `        - ${each}\n`).join('')}      paths:\n        - features\n`;

test("the contexts in Behat's settings are loaded, with their traits", async () => {
  const files = {
    ...OWN,
    'behat.yml': 'imports:\n  - suites/shop.yml\n',
    'suites/shop.yml': suite('App\\Own', 'App\\Till:\n            - an_argument'),
    'tests/Till.php': php('namespace App; class Till', 'b', 'use Paying;'),
    'tests/Paying.php': php('namespace App; trait Paying', 'c'),
    'tests/Old.php': php('namespace App; class Old', 'd'),
  };
  await expectFiles(files, FEATURE, GIVEN, {
    b: 'tests/Till.php',
    c: 'tests/Paying.php',
    d: 'undefined',
  });
});

test('a context or a service of another package cannot be told', async () => {
  for (const [context, end] of [
    ['Web\\Browser', 'unknown'],
    ['web.behat.context.login', 'unknown'],
    ['app.behat.context.login', 'undefined'],
  ]) {
    const services = '<service id="app.behat.context.login" class="App\\Own"/>';
    const files = { ...OWN, 'behat.yml': suite(context), 'config/services.xml': services };
    await expectFiles(files, FEATURE, GIVEN, { b: end });
  }
});

test('nor can translated patterns', async () => {
  const files = {
    'A.php': php('class A', 'a', 'public static function getTranslationResources() {}'),
  };
  await expectFiles(files, FEATURE, ['.'], { b: 'undefined' });
  await expectFiles(
    { ...files, 'b.feature': '# language: de\nFunktionalität: B\n' },
    FEATURE,
    ['.'],
    { b: 'unknown' },
  );
});

test.run();
