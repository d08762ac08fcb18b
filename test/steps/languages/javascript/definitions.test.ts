import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf } from '../../../helpers/definitions.js';
import { expectEnds, expectLines, expectWhole } from '../../../helpers/step-ends.js';

test('a library that was compiled from TypeScript', async () => {
  const code = `const cucumber_1 = require('@cucumber/cucumber');\n(0, cucumber_1.Given)('a', f);`;
  await expectLines({ 'a.js': code }, { 'Given a': '2', 'Given b': 'undefined' });
});

test('class decorators, and their tags', async () => {
  const { rules, matches, features } = await expectLines(
    {
      'a.ts': `import { binding, given, when as on } from 'cucumber-tsflow';
@binding([World])
export default class Steps {
  @given(/^a rack$/) public a(): void {}
  @given(/^a rack$/, 'big') public b(): void {}
  @on('I ride', { tag: '@big' }) async c() { await x.then('I wait', f); }
}`,
      'b.feature': `@big\n${featureOf('Given a rack')}`,
    },
    { 'Given a rack': '4', 'When I ride': 'undefined', 'Then I wait': 'undefined' },
  );
  assert.equal(rules, []);
  assert.is(matches.steps.get(features[1].scenarios[0].steps[0]).definitions[0].line, 5);
});

test('playwright-bdd, wrappers and imported constants', async () => {
  const { rules } = await expectLines(
    {
      'a.ts': `import { createBdd } from 'playwright-bdd';
import { STEPS, WAYS as ways } from './words';
const { Given: Setup, Step, When } = createBdd(test);
Setup(STEPS.rack, f);
Step(['I ring', 'I brake'], f);
const logged = (pattern: string, run) => When(pattern, log(run));
logged('I ride {way}', f);
defineParameterType({ name: 'way', regexp: new RegExp(ways.join('|')) });
When('I fly', { tags: '@air' }, f);
class Page { @Then('it is shown') async shown() {} }`,
      'words.ts': `export const STEPS = { rack: 'a rack' } as const;\nexport const WAYS = ['home', 'away'];`,
    },
    {
      'Given a rack': '4',
      'When I brake': '5',
      'When I ride away': '7',
      'When I ride far': 'undefined',
      'When I fly': '9',
      'Then it is shown': '10',
    },
  );
  assert.equal(rules, []);
});

test('Cypress takes the steps that lie with the feature', async () => {
  const code = `import { Given, Step } from '@badeball/cypress-cucumber-preprocessor';\n`;
  const { rules, matches } = await expectLines(
    {
      'e2e/hire/steps.js': `${code}Given('a rack', function () { Step(this, 'a bell'); });`,
      'e2e/sell.js': `${code}\nGiven('a rack', f);\nGiven('a bell', f);`,
    },
    { 'Given a rack': '2' },
    'e2e/hire.feature',
  );
  assert.equal([rules, matches.unused.map(({ line }) => line)], [[], [3]]);
});

test('TypeScript enums, modules and the keys of objects make patterns', async () => {
  await expectWhole(
    {
      'words.ts': `export enum Colour { Red = 'red', Blue = 'blue' }
export const PAGES = { home: '/', "Bob's shop": '/shop' } as const;
export const RIDE = 'I ride';`,
      'steps.ts': `import 'cypress-plugin-steps';
import * as words from './words';
import { Colour, PAGES } from './words';
defineParameterType({ name: 'colour', regexp: Object.values(Colour) });
defineParameterType({ name: 'page', regexp: new RegExp([...Object.keys(PAGES), 'help'].join('|')) });
Given('a {colour} {page} page', f);
Given(words.RIDE, f);
Given(Colour.Red, f);`,
    },
    {
      "a blue Bob's shop page": 'a {colour} {page} page',
      'a red help page': 'a {colour} {page} page',
      'a green home page': 'undefined',
      'I ride': 'I ride',
      red: 'red',
    },
  );
  const spread = `const A = { ...more, a: 1 };
defineParameterType({ name: 'key', regexp: Object.keys(A) });
Given('key {key}', f);`;
  await expectEnds({ 'a.js': spread }, { 'Given key b': 'unknown' });
});

test('JavaScript loops make one definition for each round', async () => {
  await expectWhole(
    {
      'words.js':
        "export const GEARS = { low: 1, high: 7 };\nexport const SIDES = ['left', 'right'];",
      'a.js': `import { GEARS, SIDES } from './words.js';
for (const side of SIDES) {
  ['turn', 'look'].forEach((verb) => {
    const words = 'I ' + verb;
    Given(\`\${words} \${side}\`, f);
  });
}
for (const [name, gear] of Object.entries(GEARS)) Given(\`gear \${gear} is \${name}\`, f);
Object.keys(GEARS).map(name => Given(new RegExp('^a ' + name + ' gear$'), f));
[{ text: /^I rest$/, run: f }].forEach(function ({ text: pattern, run }) { Given(pattern, run); });
const rows = [{ text: 'I park' }];
for (const row of rows) Given(row.text, f);
rows.push({ text: 'nothing else' });
for (const [text, run] of [['I lock', f]]) Given(text, run);`,
    },
    {
      'I turn left': 'I turn left',
      'I look right': 'I look right',
      'I turn back': 'undefined',
      'gear 7 is high': 'gear 7 is high',
      'gear 7 is low': 'undefined',
      'a low gear': '/^a low gear$/',
      'I rest': '/^I rest$/',
      'I park': 'I park',
      'I lock': 'I lock',
    },
  );
});

for (const [name, code] of [
  ['a.js', "const all = ['x']; all.push('3'); for (const a of all) Given('I ride ' + a, f);"],
  ['a.js', "for (const a of ['3']) { if (off(a)) continue; Given('I ride ' + a, f); }"],
  ['a.js', "['x', ...more].forEach((a) => Given('I ride ' + a, f));"],
  ['a.js', "for (let a of ['x']) { a = next(a); Given('I ride ' + a, f); }"],
  ['a.js', "const N = 1; Given('I ride ' + (N + 2), f);"],
  ['a.js', "Given('I ride ' + 'xx'.replace(/(x+)+/, '3'), f);"],
  ['a.ts', "class T { static A = 'x' }\nT.A = '3'; Given('I ride ' + T.A, f);"],
]) {
  test(`no pattern is guessed from ${code}`, async () => {
    await expectEnds({ [name]: code }, { 'Given I ride 3': 'unknown' });
  });
}

test("TypeScript's static fields and numbers are constants", async () => {
  await expectWhole(
    {
      'texts.ts': "export class Texts {\n  public static readonly RIDE: string = 'I ride';\n}",
      'a.ts': `import { Texts } from './texts';
const WHEELS = 2;
@binding()
class Steps {
  private static RING = /^I ring$/;
  @given(Texts.RIDE) ride() {}
  @given(Steps.RING) ring() {}
  @given(\`I have \${WHEELS} wheels\`) count() {}
}`,
    },
    { 'I ride': 'I ride', 'I ring': '/^I ring$/', 'I have 2 wheels': 'I have 2 wheels' },
  );
});

test('JavaScript types may come from a loop, and patterns from a frozen object', async () => {
  await expectWhole(
    {
      'types.js': "export const TYPES = [{ name: 'side', regexp: /left|right/ }];",
      'a.js': `import { TYPES } from './types.js';
for (const type of TYPES) defineParameterType(type);
const TEXTS = Object.freeze({ turn: 'I turn {side}' });
Given(TEXTS.turn, f);
['ring'].forEach((verb) => {
  Given('I ' + verb, () => { if (near) return; });
  Given('I did ' + verb, f);
});`,
    },
    { 'I turn left': 'I turn {side}', 'I turn back': 'undefined', 'I did ring': 'I did ring' },
  );
});

test('JavaScript replaces plain words, with a list that a whole module exports', async () => {
  await expectWhole(
    {
      'lib/holes.js': "const all = ['SIDE', 'PLACE'];\nmodule.exports = all;",
      'a.js': `const holes = require('./lib/holes');
const words = 'I turn SIDE at PLACE'.replace(new RegExp(holes.join('|'), 'g'), '{word}');
Given(words, f);
Given('I X X'.replace('X', 'ring').replaceAll('X', 'twice'), f);`,
    },
    { 'I turn left at home': 'I turn {word} at {word}', 'I ring twice': 'I ring twice' },
  );
});

test.run();
