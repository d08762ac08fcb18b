import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { brief, compare, feature, lines, scenario } from './support.js';

const changes = async (...args) => brief(await compare(...args));
const PAY = ['a cart with two books in it', 'I pay for it by card', 'I get a receipt by mail'];

test('layout, synonyms, translated keywords and order are no change', async () => {
  const before = lines(
    '@a @b',
    'Feature: F',
    'One two',
    'three',
    'Scenario Outline: S',
    'Given <n>',
    'Examples:',
    '|n|',
    '|1|',
    '|2|',
    scenario('T', 'x'),
  );
  const after = lines(
    '# language: de',
    '@b',
    '@a',
    'Funktionalität: F',
    '  One',
    '# note',
    '  two three',
    'Beispiel: T',
    'Angenommen x',
    'Szenariogrundriss: S',
    'Angenommen <n>',
    'Beispiele:',
    '| n |',
    '| 2 |',
    '| 1 |',
  );
  const result = await compare(before, after.replaceAll('\n', '\r\n'));
  assert.equal(result.changes, []);
  assert.is(result.changed, false);
  assert.is(result.report('text'), 'Nothing changed.');
});

test('keywords, step order, media types and the inside of doc strings are changes', async () => {
  const steps = ['Given a', 'When b', '"""json', 'x', '  y', '"""', 'Then c', '| p\\|q | r |'].join(
    '\n',
  );
  const edits = [
    ['When', 'Given'],
    ['json', 'text'],
    ['  y', 'y'],
    ['p\\|q | r', 'p | q\\|r'],
    [/(Given a)\n(.*)$/s, '$2\n$1'],
  ];
  for (const [from, to] of edits) {
    const result = await compare(
      feature('F', 'Scenario: S', steps),
      feature('F', 'Scenario: S', steps.replace(from, to)),
    );
    assert.equal(
      result.changes.map(({ aspects }) => aspects),
      [['steps']],
      to,
    );
  }
});

test('an id outweighs a name, and a name outweighs steps', async () => {
  const result = await compare(
    {
      'a.feature': feature(
        'A',
        '@id:pay',
        scenario('Pay', ...PAY),
        scenario('X', 'x'),
        scenario('Y', 'y'),
      ),
      'b.feature': feature('B'),
    },
    {
      'a.feature': feature('A', scenario('Pay', ...PAY), scenario('X', 'y'), scenario('Y', 'x')),
      'b.feature': feature('B', '@id:pay', scenario('Settle', 'other')),
    },
  );
  assert.equal(brief(result), [
    'added scenario Pay',
    'changed scenario X',
    'changed scenario Y',
    'renamed scenario Settle',
  ]);
  assert.equal(result.changes[3], {
    change: 'renamed',
    kind: 'scenario',
    path: 'features/b.feature',
    name: 'Settle',
    line: 3,
    id: 'pay',
    aspects: ['name', 'place', 'steps'],
    old: { path: 'features/a.feature', name: 'Pay', line: 3 },
  });
});

test('alike steps are followed, unless the ids differ', async () => {
  const [before, after] = [
    scenario('Old', ...PAY),
    scenario('New', ...PAY.slice(0, 2), 'I get a receipt by post'),
  ];
  assert.equal(await changes(feature('F', before), feature('F', after)), ['renamed scenario New']);
  const apart = ['added scenario New', 'removed scenario Old'];
  assert.equal(await changes(feature('F', '@id:1', before), feature('F', '@id:2', after)), apart);
  assert.equal(
    await changes(feature('F', before), feature('F', scenario('New', PAY[0], 'it rains'))),
    apart,
  );
});

test('different ids are different scenarios, whatever their titles', async () => {
  for (const name of ['Happy path', '']) {
    const [one, two] = ['@id:1', '@id:2'].map((id) => `${id}\n${scenario(name, ...PAY)}`);
    const apart = [`added scenario ${name}`.trim(), `removed scenario ${name}`.trim()];
    assert.equal(await changes(feature('F', one), feature('F', two)), apart);
    const files = (a, b) => ({ 'a.feature': feature('A', a), 'b.feature': feature('B', b) });
    assert.equal(await changes(files('', one), files(two, '')), apart);
    assert.equal(await changes(feature('F', one), feature('F', '@id:1', two)), [
      `changed scenario ${name}`.trim(),
    ]);
  }
});

test('namesakes and nameless scenarios are told apart by their steps', async () => {
  for (const name of ['Same', '']) {
    const [a, b, c] = ['apples are red', 'bananas are long and yellow', 'cherries'].map((step) =>
      scenario(name, step),
    );
    const { changes } = await compare(
      feature('F', a, b, c),
      feature('F', c, b.replace('yellow', 'green')),
    );
    assert.equal(
      changes.map(({ change, old, line }) => [change, old?.line ?? line]),
      [
        ['changed', 5],
        ['removed', 2],
      ],
    );
  }
});

test('a block is listed only when it changed itself', async () => {
  const rule = (name) => lines(`Rule: ${name}`, 'Background:', 'Given b', scenario('S', ...PAY));
  assert.equal(
    await changes(
      { 'a.feature': feature('F', rule('R')) },
      { 'x/b.feature': `@new\n${feature('G', rule('Q'))}` },
    ),
    ['renamed feature G', 'renamed rule Q'],
  );
  assert.equal(
    await changes(
      { 'a.feature': feature('F', rule('R')), 'b.feature': feature('G') },
      { 'a.feature': feature('F'), 'b.feature': feature('G', rule('R')) },
    ),
    ['moved rule R'],
  );
  assert.equal(
    await changes(feature('F'), {
      'a.feature': feature('F'),
      'b.feature': feature('G', rule('R')),
    }),
    ['added feature G', 'added rule R', 'added background', 'added scenario S'],
  );
});

test("a background's change names the scenarios under it", async () => {
  const suite = (background) =>
    feature('F', scenario('Outside', 'o'), 'Rule: R', background, scenario('In', 'i'));
  const [one, two] = ['Background:\nGiven one', 'Background:\nGiven two'];
  for (const [before, after, change] of [
    [one, two, 'changed'],
    ['', one, 'added'],
    [one, '', 'removed'],
  ]) {
    const result = await compare(suite(before), suite(after));
    assert.equal(brief(result), [`${change} background`]);
    assert.equal(
      result.changes[0].affects.map(({ name }) => name),
      ['In'],
    );
    assert.match(result.report('text'), 'This affects 1 scenario under it.');
  }
  const moved = await compare(
    suite(one),
    feature('F', 'Rule: R', one, scenario('In', 'i'), scenario('Outside', 'o')),
  );
  assert.equal(
    moved.changes.map(({ aspects }) => aspects),
    [['place', 'background']],
  );
});

test('a move says which inherited tags it gains and loses', async () => {
  const suite = (inA, inB) => ({
    'a.feature': `@id:a @shop @draft\n${feature('A', scenario('Stays', 'a'), inA)}`,
    'b.feature': `@id:b @shop @live\n${feature('B', scenario('Too', 'b'), inB)}`,
  });
  const moving = scenario('S', 'x');
  for (const block of [moving, `Rule: R\n${moving}`]) {
    const result = await compare(suite(block, ''), suite('', block));
    assert.equal(
      result.changes.map(({ aspects }) => aspects),
      [['place', 'inherited-tags']],
    );
    assert.match(result.report('text'), /it inherits @live\.\n +It no longer inherits @draft\./);
    assert.match(result.report('markdown'), 'it inherits `@live`.');
  }
  const intoRule = await compare(suite(moving, ''), suite(`@slow\nRule: R\n${moving}`, ''));
  assert.match(intoRule.report('text'), 'it inherits @slow.');
  const tagged = `@draft @live\n${moving}`;
  const same = await compare(suite(tagged, ''), suite('', tagged));
  assert.equal(same.changes[0].aspects, ['place']);
});

test('what the tag filters hide in the new version is counted, and never named', async () => {
  const outline = (tag) =>
    lines(
      'Scenario Outline: O',
      'Given <n>',
      'Examples:',
      '|n|',
      '|1|',
      tag,
      'Examples:',
      '|n|',
      '|secret|',
    );
  const result = await compare(
    feature(
      'F',
      scenario('Secret one', 'a'),
      '@wip',
      scenario('Secret two', 'b'),
      '@wip',
      scenario('Ready', 'secret'),
      outline(''),
    ),
    feature(
      'F',
      '@wip',
      scenario('Secret one', 'a'),
      scenario('Ready', 'c'),
      outline('@wip'),
      '@wip',
      scenario('Secret three', 'd'),
    ),
    { tags: 'not @wip' },
  );
  assert.equal(brief(result), ['added scenario Ready']);
  assert.match(result.report('markdown'), 'newly hide all or part of 2 scenarios');
  assert.not.match(JSON.stringify(result) + result.report('text'), /secret/i);
});

test('a file that cannot be read is neither added nor removed', async () => {
  const [good, bad] = [feature('F', scenario('S', 'a')), feature('F', scenario('S', 'a'), 'oops')];
  for (const [before, after, unreadable, place] of [
    [good, bad, 'new', 'warning features/a.feature'],
    [bad, good, 'old', 'warning old/a.feature'],
  ]) {
    const result = await compare(before, after);
    assert.equal(
      result.changes.map((each) => [each.change, each.unreadable]),
      [['changed', unreadable]],
    );
    assert.equal(
      result.diagnostics.map(({ severity, path }) => `${severity} ${path}`),
      [place],
    );
    assert.match(result.report('text'), `was not compared, because its ${unreadable} version`);
  }
  assert.equal(await changes(bad, bad), []);
});

test('what moved into or out of an unreadable file is neither removed nor added', async () => {
  const [moved, gone, twin] = [scenario('M', 'a'), scenario('Gone', 'b'), scenario('Twin', 'c')];
  const whole = {
    'a.feature': feature('A', moved, gone, twin),
    'b.feature': feature('B', twin),
    'c.feature': feature('C', 'Background:\nGiven d', scenario('S', 'e')),
  };
  const broken = {
    'a.feature': feature('A'),
    'b.feature': feature('B', twin, moved, 'oops'),
    'd.feature': `${whole['c.feature']}oops\n`,
  };
  const uncompared = ['changed feature b.feature', 'changed feature d.feature'];
  for (const [before, after, type] of [
    [whole, broken, 'removed'],
    [broken, whole, 'added'],
  ]) {
    assert.equal(brief(await compare(before, after)), [
      `${type} scenario Gone`,
      `${type} scenario Twin`,
      ...uncompared,
    ]);
  }
});

test('the old side is read with the same options', async () => {
  const side = (step) => ({
    'a.feature': Buffer.from(`Fonctionnalité: É\nScénario: S\nSoit ${step}\n`, 'latin1'),
    'drafts/b.feature': `Fonctionnalité: B\nScénario: ${step}\n`,
    '_own/c.feature': `Fonctionnalité: C\nScénario: P\nSoit ${step}\n`,
    'kept/d.feature': 'Fonctionnalité: D\n',
  });
  const options = {
    language: 'fr',
    encoding: 'latin1',
    excludePatterns: ['features/drafts', '*/old/*'],
  };
  assert.equal(await changes(side('un'), side('deux'), options), ['changed scenario S']);
  assert.equal(await changes(side('un'), side('deux'), { ...options, private: true }), [
    'changed scenario S',
    'changed scenario P',
  ]);
});

test("a file that today's ignore file hides is not named as removed", async () => {
  const files = { 'a.feature': feature('A'), 'own/b.feature': feature('B', scenario('S', 'x')) };
  assert.equal(await changes(files, { ...files, '.featurebookignore': 'own/' }), []);
});

test('Markdown with Gherkin and BDDoc are compared too', async () => {
  const side = (word) => ({
    'a.feature.md': lines(
      '# Feature: M',
      '## Scenario: One',
      '* Given a',
      '',
      `Some ${word} prose.`,
      '',
      '## Scenario: Two',
      '* Given b',
    ),
    'b.bddoc': `<Story text="B"><Scenario text="Three"><Steps><Step key="Given" text="${word}"/></Steps></Scenario></Story>`,
  });
  assert.equal(await changes(side('old'), side('new')), [
    'changed scenario One',
    'changed scenario Three',
  ]);
});

test("users' text stays text in Markdown", async () => {
  const name = '<img src=x> *b* [l](u) @admin #12 https://x.example';
  const result = await compare(
    feature('F'),
    feature('F', `Scenario: ${name}`, 'Given a', '"""', '```', '"""'),
  );
  const report = result.report('markdown');
  assert.match(report, '\\<img src=x\\> \\*b\\* \\[l\\](u) `@admin` `#12` `https://x.example`');
  assert.match(report, '````diff\n+ Given a\n+   """\n+   ```\n+   """\n````');
});

test('a long table shows the rows around a change', async () => {
  const rows = Array.from({ length: 30 }, (_, index) => `| ${index} |`).join('\n');
  const before = feature('F', 'Scenario: S', 'Given t', rows);
  const report = (await compare(before, before.replace('| 15 |', '| x |'))).report('text');
  const shown = report
    .split('\n')
    .slice(2, -2)
    .map((line) => line.replace(/[ |]/g, ''));
  assert.is(shown.join(' '), 'Givent 0 1 … 13 14 -15 +x 16 17 … 28 29');
});

test.run();
