/** What the pages leave out or put last, so that they open with what the system does. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { resultPages } from '../helpers/result-pages.js';

const FEATURE = '@shop\nFeature: Shop\n  @REQ-1\n  Scenario: Pay\n    Given a card\n';

function runOf(nanos) {
  const events = messagesOf(FEATURE, ['passed']);
  const { testStepFinished } = events.find((each) => each.testStepFinished);
  testStepFinished.testStepResult.duration = { seconds: 0, nanos };
  return { 'features/a.feature': FEATURE, 'run.ndjson': ndjson(events) };
}

test('the top page lists the features before every page about them', async () => {
  const files = {
    ...runOf(0),
    'old/a.feature': FEATURE,
    'about.md': '# About\n',
    'needs.csv': 'id,title\nREQ-1,Paying\n',
  };
  const options = { preamble: 'about.md', requirements: 'needs.csv', since: 'old' };
  const { front } = await resultPages(files, 'run.ndjson', options);
  const hidden = /:hidden:\s+gherkin-preamble/;
  assert.match(front.split('features.a')[0], hidden, 'the preamble is still read first');
  assert.equal(front.replace(hidden, '').match(/features\.a|gherkin-[a-z]+(?=`?$)/gm), [
    'features.a',
    'gherkin-results',
    'gherkin-coverage',
    'gherkin-changes',
    'gherkin-preamble',
  ]);
});

for (const directives of [true, false]) {
  test(`a time under half a millisecond is not shown (directives: ${directives})`, async () => {
    const pagesOf = async (nanos) =>
      (await resultPages(runOf(nanos), 'run.ndjson', { directives })).all;
    assert.not.match(await pagesOf(400_000), /\d ms/);
    assert.match(await pagesOf(3_000_000), '3 ms');
  });

  test(`a folder gives the glossary an anchor, but no title (directives: ${directives})`, async () => {
    const cwd = tree({ 'Größe 2/a.feature': FEATURE });
    const glossaryOf = async (more) => {
      const options = { cwd, gherkinPath: 'Größe 2', stepGlossaryName: 'steps', directives };
      const { pages } = await generate({ ...options, ...more });
      return pages.find(({ name }) => name === 'steps.rst').content;
    };
    assert.match(await glossaryOf({}), /grosze-2-glossary.*\n\nGlossary\n=/);
    assert.match(await glossaryOf({ docProject: 'Shop' }), /^Shop Glossary\n=/m);
  });
}

test('in plain pages too, a scenario does not repeat the tags of its feature', async () => {
  const { page } = await resultPages(runOf(0), 'run.ndjson', { directives: false });
  assert.equal(page('feature-file').match(/@[\w-]+/g), ['@shop', '@REQ-1']);
});

test.run();
