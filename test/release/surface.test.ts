/**
 * What each release promised. `fixtures/<version>` holds its surface, an input, and the pages,
 * anchors and inventory that it made of that input. A later release adds a folder and edits none.
 */
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseCommandLine } from '../../src/cli/parse.js';
import { cli, read, visible } from '../helpers/cli.js';
import { ROOT, tree } from '../helpers/files.js';
import { linksOf, surface } from './measure.js';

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

  test(`${version}: its commands, flags, exports, directives, roles and settings exist`, async () => {
    assertKept(await surface(), pinned('surface.json'));
  });

  test(`${version}: each abbreviation of a flag keeps its meaning`, async () => {
    const cwd = tree();
    const meaning = (words) =>
      parseCommandLine(words, cwd).then(
        ({ wants, invocation }) => [wants, invocation?.args, invocation?.options, invocation?.own],
        ({ message }) => message.replace(/^--\S+/, ''),
      );
    let tried = 0;
    for (const [command, names] of Object.entries(pinned('surface.json'))) {
      if (!command.startsWith('gherkindoc')) continue;
      const words = command.split(' ').slice(1);
      const flags = names.filter((name) => name.startsWith('--'));
      for (const flag of flags) {
        const whole = await meaning([...words, flag, '1']);
        for (let length = 3; length < flag.length; length++) {
          const start = flag.slice(0, length);
          // Each switch also has a `--no-` form, which the help does not list.
          const spellings = flags.flatMap((each) => [
            each,
            each.replace(/^--(no-)?/, (_, no) => (no ? '--' : '--no-')),
          ]);
          if (spellings.filter((each) => each.startsWith(start)).length > 1) continue;
          assert.equal(await meaning([...words, start, '1']), whole, `${command} ${start}`);
          tried++;
        }
      }
    }
    assert.ok(tried > 500);
  });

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
