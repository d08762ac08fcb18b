import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf, mappingOf, matchFolder } from '../../helpers/definitions.js';
import { tree } from '../../helpers/files.js';

async function match(files) {
  const read = await matchFolder(tree(files));
  return {
    ...read,
    ends: mappingOf(read, ({ pattern }) => pattern).map((line) => line.split(' -> ')[1]),
    unused: read.matches.unused.map(({ pattern }) => pattern),
    reasons: read.matches.unknown.map(({ reason }) => reason),
  };
}

const steps = (...decorators) =>
  decorators.map((each) => `${each}\ndef f(context): pass\n`).join('');

test('a computed pattern makes unknown only the steps that it might match', async () => {
  const { ends, unused, diagnostics } = await match({
    'steps/a.py': `ROLE = input()\n${steps('@given("I am a " + ROLE + " today")')}`,
    'a.feature': featureOf(
      'Given I am a cook today',
      'Given I was a cook today',
      'When I am a cook today',
    ),
  });
  assert.equal(ends, ['unknown', 'undefined', 'undefined']);
  assert.equal(unused, []);
  assert.equal(
    diagnostics.map(({ path, line, severity }) => [path, line, severity]),
    [['steps/a.py', 2, 'warning']],
  );
});

test('a sure match stands beside a definition that might match anything', async () => {
  const { ends } = await match({
    'a.js': `for (const p of list) Given(p, f);\nGiven('known', f);`,
    'a.feature': featureOf('Given known', 'Then other'),
  });
  assert.equal(ends, ['known', 'unknown']);
});

test('a custom type that cannot be read is unknown, in every syntax', async () => {
  const codes = {
    'a.py': `from kinds import colour\nregister_type(Colour=colour)\n${steps('@given("a {c:Colour} ball")')}`,
    'a.ts': `defineParameterType({ name: 'colour', regexp: colours() });\nGiven('a {colour} ball', f);`,
    'b.js': `Given('a {colour} ball', f);`,
  };
  for (const [name, code] of Object.entries(codes)) {
    const { ends, unused, reasons } = await match({
      [name]: code,
      'a.feature': featureOf('Given a red ball', 'Given a red bat'),
    });
    assert.equal([ends, unused], [['unknown', 'undefined'], []], name);
    assert.match(reasons[0], /custom type "colour"/i);
  }
});

test('a pathological pattern is given up, and the others still match', async () => {
  const { ends, reasons } = await match({
    'a.js': `Given(/^go (a+)+$/, f);\nGiven('stop', f);`,
    'a.feature': featureOf(`Given go ${'a'.repeat(60)}!`, 'Given stop', 'Given other'),
  });
  assert.equal(ends, ['unknown', 'stop', 'undefined']);
  assert.equal(reasons, ['its pattern takes too long to match']);
});

test('a definition is unused when nothing matches it, or its own file shadows it', async () => {
  const { unused } = await match({
    'steps/a.py': steps('@given("the {x} file")', '@given("the big {x}")', '@when("the big file")'),
    'steps/b.py': steps('@given("{x} big file")'),
    'a.feature': featureOf('Given the big file'),
  });
  assert.equal(unused, ['the big {x}', 'the big file']);
});

test('steps that code runs count as uses', async () => {
  const { unused } = await match({
    'steps/a.py': steps('@given("I log in")', '@when("I buy {n:d} pears")', '@when("I sell")'),
    'steps/helper.py':
      'def go(c, n):\n    c.execute_steps("""\n  Given I log in\n  When I buy %d pears\n""" % n)\n',
  });
  assert.equal(unused, ['I sell']);
});

test('an outline takes values from its own Examples and the feature’s', async () => {
  const { ends } = await match({
    'a.js': `Given('{int} of {int}', f);`,
    'a.feature':
      'Feature: F\n  Examples:\n    | all |\n    | 9 |\n\n  Scenario Outline: o\n    Given <n> of <all>\n    Examples:\n      | n |\n      | 1 |\n',
  });
  assert.equal(ends, ['{int} of {int}']);
});

test('an outline with no rows is neither undefined nor leaves a definition unused', async () => {
  const { ends, unused } = await match({
    'a.js': `Given('I eat {int} figs', f);\nGiven('I run', f);`,
    'a.feature': 'Feature: F\n  Scenario Outline: o\n    Given I eat <n> figs\n',
  });
  assert.equal([ends, unused], [['unknown'], ['I run']]);
});

test('of two behave suites, a feature takes its own', async () => {
  const read = await match({
    'a/steps/s.py': steps('@given("x")'),
    'b/steps/s.py': steps('@given("x")'),
    'b/f.feature': featureOf('Given x'),
  });
  assert.equal(
    mappingOf(read, ({ path }) => path),
    ['b/f.feature:3 -> b/steps/s.py'],
  );
});

test.run();
