import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff, generate } from '../../src/index.js';
import { tree, writeTree } from '../helpers/files.js';
import { brief, commit, compare, feature, lines, scenario, versions } from './support.js';

const A = { 'a.feature': feature('A', scenario('S', 'x')) };
const policy = (days) => `# Policy\n\nRefunds take ${days} days.\n`;

async function pageOf(cwd, options = {}) {
  const { pages } = await generate({ cwd, gherkinPath: 'features', since: 'old', ...options });
  return pages.find(({ name }) => name === 'gherkin-changes.rst').content;
}

test('a README, an introduction and a title are compared with those of a revision', async () => {
  const files = (days) => ({
    'features/README.md': policy(days),
    'features/intro.rst': `Loans\n=====\n\nFor ${days} days.\n`,
    'features/display_name.txt': `${days} days\n`,
  });
  const cwd = commit(tree({ ...files(14), 'features/a.feature': A['a.feature'] }), 'v1');
  const since = () => diff({ cwd, gherkinPath: 'features', from: 'v1' });
  assert.is((await since()).changed, false);
  writeTree(cwd, files(30));
  const result = await since();
  assert.equal(
    brief(result),
    ['display_name.txt', 'intro.rst', 'README.md'].map((name) => `changed document ${name}`),
  );
  const file = { path: 'features/README.md', name: 'README.md', line: 1 };
  assert.equal(result.changes[2], {
    change: 'changed',
    kind: 'document',
    ...file,
    aspects: ['text'],
    old: file,
  });
  for (const format of ['text', 'markdown']) {
    assert.match(result.report(format), /- Refunds take 14 days.\n *\+ Refunds take 30 days/);
    assert.match(result.report(format), 'Documents: 3 changed.');
  }
  assert.match(await pageOf(cwd, { since: 'v1' }), /Refunds take :strong:`30` days/);
});

test('documents are added, removed and moved', async () => {
  const result = await compare(
    { ...A, 'gone.md': 'Old news', 'policy.md': policy(14) },
    { ...A, 'fresh.md': 'Something else', 'terms/policy.md': policy(14) },
  );
  assert.equal(brief(result), [
    'added document fresh.md',
    'removed document gone.md',
    'moved document policy.md',
  ]);
});

test('layout and comments are no change, and what pages may not show is not quoted', async () => {
  const files = (secret, text) => ({
    ...A,
    'README.md': `---\nowner: ${secret}\n---\n<!-- ${secret}\n-->\n${text}\n\n\`<!-- code -->\`\n`,
    'intro.rst': `.. ${secret}\n   ${secret}\n\n..\n   ${secret}\n\n.. note:: ${text}\n\n.. only:: staff\n\n   secret\n`,
  });
  const old = files('secret one', 'For 14 days');
  assert.equal(brief(await compare(old, files('secret two', 'For 14\n   days'))), []);
  const page = await pageOf(versions(old, files('secret two', 'For 30 days')));
  assert.not.match(page, 'secret');
  assert.equal([page.match(/:strong:`30`/g).length, /code/.test(page)], [2, true]);
});

test('in Markdown, the depth of a list item or a line of code counts', async () => {
  const files = (item, code) => ({
    ...A,
    'README.md': lines('- Staff', `${item}- may refund`, '', '```', 'a:', `${code}b: 1`, '```'),
  });
  const signed = async (...indents) =>
    (await compare(files('  ', '  '), files(...indents)))
      .report('text')
      .match(/(?<=^ {4})[-+] .*/gm);
  assert.is(await signed('    ', '  '), null);
  assert.equal(await signed('', '  '), ['- · - may refund', '+ - may refund']);
  assert.equal(await signed('  ', ''), ['- ·· b: 1', '+ b: 1']);
});

test('the path of a link or an image is not quoted, and a web address is', async () => {
  const files = (days) => ({
    'a.feature': `Feature: A\n  For ${days} days, see [the plan](merger/b.feature).\n`,
    'README.md': lines(
      `${days} [plan](merger/b.feature "merger") ![map](<merger/a (1).png>) [web](https://example.org/x)`,
      `${days} [one](feature://merger/b.feature#The merger) <asset://merger/a.pdf> <img src="merger/a.png"> \`[c](code)\``,
      `${days} [![a](merger/a.png)](merger/README.md) [two][ref]`,
      '',
      '[ref]: merger/README.md',
    ),
    'intro.rst': lines(
      `${days} :doc:\`plan <merger/plan>\` :download:\`merger/a.pdf\` \`web <https://example.org/y>\`_`,
      '',
      '.. |map| image:: merger/a.png',
      '   :target: merger/b.png',
    ),
  });
  const cwd = versions(files(14), files(30));
  const options = { descriptions: 'markdown' };
  const result = await diff({ cwd, gherkinPath: 'features', from: 'old', ...options });
  for (const text of [await pageOf(cwd, options), result.report('markdown')]) {
    assert.not.match(text, 'merger');
    for (const kept of ['the plan', 'example.org/x', 'example.org/y', '(code)'])
      assert.match(text, kept);
  }
});

test('an edit to a comment in a description is no change, and one to a path is', async () => {
  const described = (text) => `Feature: A\n  Words\n\n  ${text}\n`;
  const changes = async (descriptions, before, after) =>
    (await compare(described(before), described(after), { descriptions })).report('text');
  assert.is(await changes('markdown', '<!-- one -->', '<!-- two -->'), 'Nothing changed.');
  assert.is(await changes('rst', '.. one', '.. two'), 'Nothing changed.');
  assert.not.match(await changes('rst', 'a\n\n  .. secret', 'b\n\n  .. secret'), 'secret');
  assert.match(await changes('text', '<!-- one -->', '<!-- two -->'), '+ <!-- two -->');
  assert.match(await changes('markdown', '![a](1.png)', '![a](2.png)'), 'the path of a link');
});

test('the documents of a folder that the tag filters hide do not come to light', async () => {
  const folder = (tag, documents) => ({
    ...A,
    'merger/b.feature': `${tag}\n${feature('B', scenario('T', 'y'))}`,
    ...documents,
  });
  const plan = (days) => ({
    'merger/README.md': policy(days),
    'merger/notes/intro.rst': `${days}`,
  });
  const hidden = folder('@internal', plan(14));
  const pairs = [
    [hidden, folder('@internal', plan(30))],
    [hidden, A],
    [A, hidden],
    [folder('', plan(30)), hidden],
    [folder('', plan(30)), folder('@internal', {})],
    [folder('@internal', { 'README.md': policy(14), 'merger/notes/intro.rst': '14' }), hidden],
  ];
  const options = { excludeTags: ['internal'] };
  for (const [before, after] of pairs) {
    assert.equal(brief(await compare(before, after, options)), []);
    assert.not.match(await pageOf(versions(before, after), options), /merger|Refunds/);
  }
  const shown = await compare(hidden, folder('', plan(30)), options);
  assert.match(shown.report('text'), 'merger/README.md\n  Added document');
  assert.not.match(shown.report('text'), '14');
});

test('the preamble, the manual around the output and an unreadable file are not removed', async () => {
  const cwd = tree({ ...A, 'preface.md': 'Hello', 'docs/conf.py': '', 'docs/index.rst': 'Top' });
  commit(cwd, 'v1');
  const options = { gherkinPath: '.', since: 'v1', preamble: 'preface.md', outputPath: 'docs/out' };
  assert.match(await pageOf(cwd, options), 'Nothing changed.');
  const other = versions(
    { ...A, 'README.md': 'Hello' },
    { ...A, 'README.md': Buffer.alloc(40, 0) },
  );
  for (const [from, to] of [
    ['old'],
    ['old', join(other, 'features')],
    [join(other, 'features'), 'old'],
  ]) {
    const result = await diff({ cwd: other, gherkinPath: 'features', from, to });
    assert.equal([brief(result), result.diagnostics.length], [[], 1]);
  }
});

test.run();
