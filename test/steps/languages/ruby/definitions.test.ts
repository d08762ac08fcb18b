import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectEnds, expectLines, expectWhole } from '../../../helpers/step-ends.js';

const raw = String.raw;

test('Ruby', async () => {
  const { rules, matches, definitions } = await expectLines(
    {
      'a.rb': String.raw`require 'capybara/cucumber'
# Fills the rack.
Given('{int} {colour} bicycle(s)') { |n, c| step "ring #{n} times"; steps "When I brake" }
When /^I ride #{Ways::WAY}\z/ do end
Then %r{hex \h+}i do end
Soit(/^un vélo$/, :bicycle)
Given 'I owe $sum' do end
When(/^ring (\d+) times$/) {}
When('I brake') {}
When("I go (#{%w[up down].join('|')})".freeze) {}
%w[a b].each { |way| Then("it is #{way} lit") {} }
Then(/hex 00/) {}
way = 'c'`,
      'b.rb': `module Ways\n  WAY = /(home|away)/.freeze\nend\nParameterType(name: 'colour', regexp: [/red/i, 'blue'], transformer: ->(s) { s })`,
    },
    {
      'Then 2 RED bicycles': '3',
      'Given 2 green bicycles': 'undefined',
      'When I ride away': '4',
      'When I ride away fast': 'undefined',
      'Then a HEX ff here': '5',
      'Given un vélo': '6',
      'Given I owe a lot': '7',
      'Then it is a lit': '11',
      'Then hex 00': '5,12',
    },
  );
  assert.equal(rules, ['ambiguous-step']);
  assert.equal(
    matches.unused.map(({ line }) => line),
    [10, 11],
  );
  assert.is(definitions[0].comment, 'Fills the rack.');
});

test('Ruby transforms, unions and hashes make patterns, and gems of hooks hide nothing', async () => {
  await expectWhole(
    {
      'a.rb': raw`require 'paper_trail/frameworks/cucumber'
require 'billy/capybara/cucumber'
CASH = Transform /^\$(\d+)$/ do |digits| digits.to_i end
SIZES = { 'x.l' => 1, small: 2 }.freeze
ParameterType(name: 'size', regexp: Regexp.union(SIZES.keys), transformer: ->(s) { s })
Given(/^I pay (#{CASH}) now$/) {}
Given('size {size}') {}`,
    },
    {
      'I pay $3 now': raw`/^I pay (\$(\d+)) now$/`,
      'size small': 'size {size}',
      'size x.l': 'size {size}',
      'size xxl': 'undefined',
    },
  );
});

test('Ruby loops make one definition for each round', async () => {
  await expectWhole(
    {
      'a.rb': `SIDES = %w[left right].freeze
SIDES.each do |side|
  [:turn, :look].each { |verb| Given("I #{verb} #{side}") { go } }
end
{ low: 1, 'high' => 7 }.each do |name, gear|
  Given /^gear #{gear} is #{name}$/ do
  end
end
[['I lock', :lock]].each { |text, action| Given(text) { send(action) } }`,
    },
    {
      'I turn left': 'I turn left',
      'I look right': 'I look right',
      'I turn back': 'undefined',
      'gear 1 is low': '/^gear 1 is low$/',
      'gear 7 is low': 'undefined',
      'I lock': 'I lock',
    },
  );
});

for (const [name, code] of [
  ['a.rb', `ALL = ['x']\nALL << '3'\nALL.each { |a| Given("I ride #{a}") { go } }`],
  ['a.rb', `%w[3].each do |a|\n  next if off?(a)\n  Given("I ride #{a}") { go }\nend`],
  ['a.rb', `%w[x].each do |a|\n  a = after(a)\n  Given("I ride #{a}") { go }\nend`],
  ['a.rb', 'Given("I ride #{1 + 2}") { go }'],
]) {
  test(`no pattern is guessed from ${code}`, async () => {
    await expectEnds({ [name]: code }, { 'Given I ride 3': 'unknown' });
  });
}

test.run();
