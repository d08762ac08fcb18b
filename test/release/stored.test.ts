/**
 * What users stored with each release. `fixtures/<version>` holds an input, and the pages, anchors
 * and inventory that the release made of it. A later release adds a folder and edits none.
 */
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cli, read, visible } from '../helpers/cli.js';
import { ROOT, tree } from '../helpers/files.js';
import { linksOf } from './links.js';

const FIXTURES = join(ROOT, 'test/release/fixtures');

/** Everything that was there still is. */
function assertKept(now, before) {
  for (const [group, names] of Object.entries(before)) {
    assert.ok(names.length > 0, group);
    assert.equal(
      names.filter((name) => !now[group]?.includes(name)),
      [],
      group,
    );
  }
}

for (const version of readdirSync(FIXTURES)) {
  const pinned = (name) => JSON.parse(read(FIXTURES, version, name));
  const copy = () => {
    const folder = tree();
    cpSync(join(FIXTURES, version), folder, { recursive: true });
    return folder;
  };

  test(`${version}: its stored pages build, with their anchors and inventory`, () => {
    assertKept(linksOf(join(copy(), 'pages')), pinned('links.json'));
  });

  test(`${version}: its config file gives the same links, over its old output`, () => {
    const folder = copy();
    assert.equal(cli(folder, ['-q']).stderr, '');
    assertKept(linksOf(join(folder, 'pages')), pinned('links.json'));
    rmSync(join(folder, 'features/catalogue'), { recursive: true });
    assert.is(cli(folder, ['-q']).status, 0);
    assert.not.match(visible(folder, 'pages').join(), 'catalogue');
  });
}

test.run();
