/** The lines and words that are marked are those that were edited. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { compare, feature, lines, scenario, versions } from './support.js';

async function pagesOf(before, after) {
  const cwd = versions(before, after);
  const { pages } = await generate({ cwd, gherkinPath: 'features', since: 'old' });
  return Object.fromEntries(pages.map(({ name, content }) => [name, content]));
}

async function marks(before, after) {
  const page = (await pagesOf(before, after))['gherkin-changes.rst'];
  const report = (await compare(before, after)).report('text');
  return {
    bold: Array.from(page.matchAll(/:strong:`(.*?)`/g), ([, words]) => words),
    signed: report.match(/(?<=^ {4})[-+] .*/gm).map((line) => line.replace(/ +/g, ' ')),
  };
}

test('after an inserted step, the edited one is set against its own old version', async () => {
  const { bold } = await marks(
    feature('A', scenario('S', 'a member', 'he borrows 3 books')),
    feature('A', scenario('S', 'a member', 'he has a card', 'he borrows 4 books')),
  );
  assert.equal(bold, ['3', '4']);
});

test('in a script without spaces, only the characters that differ are bold', async () => {
  const [before, after] = ['会员借了三本书', '会员借了四本书'].map((step) =>
    feature('A', scenario('S', step)),
  );
  assert.equal((await marks(before, after)).bold, ['三', '四']);
});

for (const names of [
  ['Europe', 'Overseas'],
  ['', ''],
  ['Same', 'Same'],
]) {
  test(`tables "${names}" and rows that changed places show the one edited cell`, async () => {
    const table = (name, ...rows) => lines(`Examples: ${name}`, '|n|c|', ...rows);
    const outline = (...tables) => feature('A', 'Scenario Outline: S', 'Given <n> <c>', ...tables);
    const result = await marks(
      outline(table(names[0], '|1|10|', '|2|20|'), table(names[1], '|4|40|', '|6|60|', '|5|50|')),
      outline(table(names[1], '|5|55|', '|4|40|', '|6|60|'), table(names[0], '|2|20|', '|1|10|')),
    );
    assert.equal(result, { bold: ['50', '55'], signed: ['- | 5 | 50 |', '+ | 5 | 55 |'] });
  });
}

test('a description that was wrapped anew shows the edited words alone', async () => {
  const wrapped = (text, width) =>
    feature('A', ...text.match(new RegExp(`\\S.{0,${width}}(?= |$)`, 'g')), scenario('S', 'x'));
  const text =
    'Members may keep a book for 14 days and renew it twice unless another member has asked for it in the meantime.';
  const edits = [
    [text.replace('14', '21'), ['14', '21']],
    [text.replace('renew', 'then renew'), ['then']],
    [text.replace('twice ', ''), ['twice']],
  ];
  for (const [edited, words] of edits) {
    for (const width of [17, 20, 24, 28, 36, 50]) {
      const { bold, signed } = await marks(wrapped(text, 42), wrapped(edited, width));
      const isWholeLine = signed.length === 1 && signed[0].slice(2) === words[0];
      assert.equal(bold, isWholeLine ? [] : words, `${width}: ${signed}`);
      assert.ok(signed.length <= 2, `${width}: ${signed}`);
    }
  }
});

test('the comments in a Markdown description are not quoted', async () => {
  const [before, after] = [14, 21].map((days) =>
    feature('A', `Due in ${days} days <!-- secret`, `${days} -->`, scenario('S', 'x')),
  );
  const pageWith = async (descriptions) => {
    const options = {
      cwd: versions(before, after),
      gherkinPath: 'features',
      since: 'old',
      descriptions,
    };
    return (await generate(options)).pages.find(({ name }) => name === 'gherkin-changes.rst')
      .content;
  };
  assert.match(await pageWith('markdown'), /Due in :strong:`21` days\n/);
  assert.not.match(await pageWith('markdown'), 'secret');
  assert.match(await pageWith('text'), 'secret');
});

test('Chinese that was wrapped anew has not changed', async () => {
  const { changes } = await compare(
    feature('A', '会员可以', '借书'),
    feature('A', '会员', '可以借书'),
  );
  assert.equal(changes, []);
});

test('thousands of added rows leave the others unmarked', async () => {
  const table = (length) => Array.from({ length }, (_, row) => `|${row}|`).join('\n');
  const [before, after] = [10, 5000].map((length) =>
    feature('A', scenario('S', 'x'), table(length)),
  );
  const report = (await compare(before, after)).report('text');
  assert.equal([report.match(/^ {4}\+/gm).length, report.match(/^ {4}-/gm)], [4990, null]);
});

test("each mark leads to its own entry, or to its background's", async () => {
  const suite = (word) =>
    feature(
      'A',
      'Background:',
      `Given ${word}`,
      scenario('One', `a ${word}`),
      scenario('Two', `b ${word}`),
      scenario('Three', 'c'),
    );
  const pages = await pagesOf(suite('old'), suite('new'));
  const entries = Array.from(
    pages['features.a.feature-file.rst'].matchAll(/since old <(.*?)>/g),
    ([, label]) => pages['gherkin-changes.rst'].split(`.. _${label}:\n\n`)[1].split('\n')[0],
  );
  const named = entries.map((entry) => entry.match(/background|One|Two/)[0]);
  assert.equal(named, ['background', 'One', 'Two', 'background']);
});

test.run();
