import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT } from '../helpers/files.js';
import { checkRandomEdits, EDIT_NAMES } from '../helpers/random-edits.js';

const FOLDERS = [
  'test/release/fixtures/1.0.0/features',
  'test/fixtures/book',
  'test/fixtures/steps/likely_duplicates/features',
  'test/fixtures/steps/repeated_names/features',
];

test('the diff names exactly the random edits that were made', async () => {
  const folders = FOLDERS.map((folder) => join(ROOT, folder));
  const made = await checkRandomEdits(folders, { rounds: 30, edits: 8 });
  assert.equal(Object.keys(made).sort(), EDIT_NAMES.toSorted());
});

test.run();
