import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectEnds, expectLines, expectWhole } from '../../../helpers/step-ends.js';

const raw = String.raw;

test('PHP', async () => {
  const { rules, definitions } = await expectLines(
    {
      'A.php': String.raw`<?php namespace App; use Behat\Step\Then as Check;
class AContext extends \Behat\MinkExtension\Context\RawMinkContext { const WHO = 'it\'s';
  /**
   * Fills the rack.
   * @Given there is/are :count bicycle(s)
   * @when ~^I ride (?P<way>home|\
   *   away)$~i
   * @param int $count
   */
  public function a($count) {}
  #[Check(self::WHO . " (very) late")]
  #[\Behat\Step\When(pattern: '#a/b\d#')]
  public function b() {}
  /** @Given a secret */
  private function c() {}
  /** @Given a path\/name */
  public function d() {}
}`,
      'B.php': `<?php class BContext { /** @Given a path\\/name */ public function d() {} }`,
    },
    {
      'Then there are "two or so" bicycles': '5',
      'Given There is -1.5 bicycle': '5',
      'Given there are two more bicycles': 'undefined',
      'When I ride AWAY': '6',
      "Then it's late": '11',
      'When x a/b1 y': '12',
      'Given a secret': 'undefined',
      'Given a path/name': '16,1',
    },
  );
  assert.equal(rules, []);
  assert.is(definitions[0].comment, 'Fills the rack.');
});

test("Behat's settings are found in config/, and a page object's base hides nothing", async () => {
  const files = {
    'F.php': `<?php class F extends PageObjectContext { /** @Given a */ public function a() {} }`,
  };
  await expectWhole(files, { a: 'a' });
  const settings = { 'config/behat.yml': 'contexts:\n  - Drupal\\MinkContext\n' };
  await expectEnds({ ...files, ...settings }, { 'Given b': 'unknown' });
});

test('PHP heredocs are read, and a vendor may have a name in small letters', async () => {
  await expectWhole(
    {
      'behat.yml': raw`default: { suites: { a: { contexts: [] } } }
contexts:
  - acme\Bikes\RideContext`,
      'a.php': raw`<?php namespace acme\Bikes;
class RideContext {
  const MOST = 2;
  #[Given(<<<'TEXT'
    /^I ride (\d+) miles$/
    TEXT)]
  public function a() {}
  #[Given(<<<TEXT
    /^I ring \\w+$/
    TEXT)]
  public function b() {}
  #[Given('I have ' . self::MOST . ' wheels')]
  public function c() {}
}`,
    },
    {
      'I ride 3 miles': raw`/^I ride (\d+) miles$/`,
      'I ring twice': raw`/^I ring \w+$/`,
      'I have 2 wheels': 'I have 2 wheels',
    },
  );
});

test.run();
