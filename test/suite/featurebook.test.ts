import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readBookIgnore, readFeatureBook } from '../../src/suite/featurebook.js';
import { tree } from '../helpers/files.js';

function read(json) {
  const problems = [];
  const book = readFeatureBook(tree({ 'featurebook.json': json }), 'book', (d) => problems.push(d));
  return { book, problems };
}

test('a folder with no descriptor is no book', () => {
  assert.is(readFeatureBook(tree(), 'book', assert.unreachable), undefined);
});

test('the descriptor gives title, version and people', () => {
  const { book, problems } = read(
    `\ufeff${JSON.stringify({
      title: 'Corner Bakery',
      version: 2,
      language: 'pl',
      authors: [{ firstName: 'Example', lastName: 'Author', email: 'a@example.test' }, 'The team'],
      contributors: { email: 'c@example.test' },
    })}`,
  );
  assert.equal(problems, []);
  assert.equal(book, {
    title: 'Corner Bakery',
    version: '2',
    authors: ['Example Author', 'The team'],
    contributors: ['c@example.test'],
    language: 'pl',
  });
});

test('a broken descriptor is an error with its line, and still a book', () => {
  const lines = {
    '{\n  "title": "a",\n  "version": oops\n}': 3,
    '{\n  "title": "a"\n  "version": "1"\n}': 3,
    '{\n  "title": "a",\n}': 3,
    '{\n  "title": "a"\n\n': 2,
    '{\n  "title": "a",\n  "authors": [1]\n}': 3,
    '{\n  "title": []\n}': 2,
    '\n[]': 2,
    '': 1,
  };
  for (const [json, line] of Object.entries(lines)) {
    const { book, problems } = read(json);
    assert.equal(book.authors, []);
    assert.equal(
      problems.map((problem) => [problem.path, problem.line, problem.severity]),
      [[join('book', 'featurebook.json'), line, 'error']],
      json,
    );
  }
});

test('the ignore file has the syntax of .gitignore', async () => {
  const root = tree({
    '.featurebookignore': '# no\r\ndrafts\r\n/top.feature\n*.cs\n!keep.cs\nold/\n',
  });
  const ignores = await readBookIgnore(root, false);
  const files = ['drafts/a.feature', 'top.feature', 'x/top.feature', 'x/a.cs', 'keep.cs', 'old'];
  assert.equal(
    files.filter((path) => ignores(path, false)),
    ['drafts/a.feature', 'top.feature', 'x/a.cs'],
  );
  const folders = ['', '..', 'x/drafts', 'Drafts', 'old', 'assets'];
  assert.equal(
    folders.filter((path) => ignores(path, true)),
    ['x/drafts', 'old'],
  );
});

test('assets and dist are no chapters of a book, unless the file says so', async () => {
  assert.is(await readBookIgnore(tree(), false), undefined);
  const plain = await readBookIgnore(tree(), true);
  assert.equal(
    ['assets', 'x/dist', 'x'].map((path) => plain(path, true)),
    [true, true, false],
  );
  const undone = await readBookIgnore(tree({ '.featurebookignore': '!dist' }), true);
  assert.not.ok(undone('dist', true));
});

test.run();
