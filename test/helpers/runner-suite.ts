/** One small suite, with its steps for each of three runners. */

const CHECKOUT = String.raw`Feature: Checkout

  Background:
    Given a shop

  Scenario: Pay
    When I pay "5"
    Then a picture is taken

  Scenario: Pay
    When I pay "declined"
    Then all is well

  Scenario: Itemised receipt
    Given these items:
      | name    | path   |
      | a \| b  | C:\\tmp |
    Then the receipt reads:
      """text
      Total: 5 € ]]>

        Thank you ... passed
      """

  Scenario: Gift wrap
    When nobody has defined this
    Then all is well

  Scenario: Closed on Sundays
    When the rest is skipped
    Then all is well

  Scenario Outline: Pay <amount>
    When I pay "<amount>"
    Then all is well

    Examples: Cards
      | amount    |
      | 5 €       |
      | declined  |
      | say "yes" |

    Examples: Others
      | amount |
      | a\\b   |

  Scenario Outline: Use a voucher
    When I use the voucher <code>

    Examples:
      | code |
      | 7    |
      | 7    |

  Rule: Refunds

    Background:
      Given a shop with a till

    Scenario: Refund
      When I pay "-5"
`;

const twin = (amount: string): string => `Feature: Tax
  Scenario: Add tax
    When I pay "${amount}"
`;

/** `Pay` twice, equal rows of which the second fails, and one file name in two folders. */
export const FEATURES = {
  'features/checkout.feature': CHECKOUT,
  'features/eu/tax.feature': twin('20'),
  'features/us/tax.feature': twin('declined'),
};

/** One grey pixel. */
export const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';

export const CUCUMBER_STEPS = `
const used = new Set();
Given(/^(?:a shop|a shop with a till|all is well)$/, () => {});
Given(/^(?:these items|the receipt reads):$/, (_argument) => {});
When(/^I pay "(.*)"$/, (amount) => {
  if (amount === 'declined') throw new Error('the card was declined');
});
When('the rest is skipped', () => 'skipped');
When('I use the voucher {int}', (code) => {
  if (used.has(code)) throw new Error('the voucher is used up');
  used.add(code);
});
When('a picture is taken', function () {
  this.attach(Buffer.from('${PNG}', 'base64'), 'image/png');
});
`;

export const BEHAVE_STEPS = `
import base64
from behave import step

used = set()

@step("a shop")
@step("a shop with a till")
@step("all is well")
@step("these items:")
@step("the receipt reads:")
def nothing(context):
    pass

@step('I pay "{amount}"')
def pay(context, amount):
    assert amount != "declined", "the card was declined"

@step("the rest is skipped")
def skip(context):
    context.scenario.skip()

@step("I use the voucher {code}")
def voucher(context, code):
    assert code not in used, "the voucher is used up"
    used.add(code)

@step("a picture is taken")
def picture(context):
    context.attach("image/png", base64.b64decode("${PNG}"))
`;

export const PYTEST_STEPS = `
import pytest
from pytest_bdd import parsers, scenarios, step

scenarios("features")
used = set()

@step(parsers.re("a shop.*|all is well|these items:|the receipt reads:|a picture is taken"))
def nothing():
    pass

@step(parsers.re('I pay "(?P<amount>.*)"'))
def pay(amount):
    assert amount != "declined", "the card was declined"

@step("the rest is skipped")
def skip():
    pytest.skip("closed")

@step(parsers.parse("I use the voucher {code}"))
def voucher(code):
    assert code not in used, "the voucher is used up"
    used.add(code)
`;
