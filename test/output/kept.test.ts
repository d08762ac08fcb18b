/** Kept copies lie where nothing publishes them. */
import { appendFileSync, cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commit } from '../../src/output/commit.js';
import { cli, sample } from '../helpers/cli.js';
import { ROOT, tree, writeTree } from '../helpers/files.js';
import { contents, keptTexts, run } from './support.js';

const keptIn = (folder) => Object.keys(contents(folder)).filter((name) => name.endsWith('.kept'));

test('a copy goes to the project, wherever the command runs and writes', () => {
  const cases = [
    ['site', '.', 'project/site', 'project'],
    ['site', 'site', 'project/site', 'project'],
    ['site', 'public', 'project/public/specs', 'project'],
    ['site', '.', 'www', 'project'],
    ['site', '.', 'project', '.'],
    ['file', '.', 'project/public', 'project'],
    ['file', 'public', 'project/public', 'project'],
    ['file', '.', 'project', 'project'],
    ['pages', 'docs', 'project/docs/spec', 'project'],
  ];
  for (const [kind, from, output, home] of cases) {
    const root = tree({ [`${output}/a.html`]: 'Mine', 'project/features/a.feature': '' });
    const project = { cwd: join(root, 'project', from), input: join(root, 'project/features') };
    const folder = join(root, output);
    const destination = { folder, path: output, kind, force: true, project };
    const [{ copy, path }] = commit([{ name: 'a.html', content: 'New' }], destination).kept;
    assert.equal(keptTexts(join(root, home)), ['Mine'], `${kind} from ${from} to ${output}`);
    assert.equal(
      keptIn(root).map((name) => join(root, name)),
      [join(folder, copy)],
    );
    assert.ok(existsSync(path.startsWith(root) ? path : join(project.cwd, path)));
  }
});

/** As 1.1.0 leaves them, with one that was reworked since and a file that a person added. */
const OLD_COPIES = {
  '.gitignore': '*\n',
  'features.a.feature-file.rst-ca978112ca1b.kept': 'a',
  'features.b.feature-file.rst-3e23e8160039.kept': 'Reworked',
  'sorted/notes.txt': 'Notes',
};

function leftByRelease() {
  const cwd = tree();
  cpSync(join(ROOT, 'test/release/fixtures/1.1.0'), cwd, { recursive: true });
  writeTree(join(cwd, 'pages/.gherkindoc/kept'), OLD_COPIES);
  return cwd;
}

test('the copies that 1.1.0 left in the output are moved, and none replaces another', () => {
  const cwd = leftByRelease();
  const taken = '.gherkindoc/kept/features.a.feature-file.rst-ca978112ca1b.kept';
  writeTree(cwd, { [taken]: 'Other' });
  const before = contents(cwd);
  assert.match(cli(cwd, ['--dry-run']).stdout, 'Would move 3 kept files');
  assert.equal(contents(cwd), before);

  const { status, stdout } = cli(cwd, ['--quiet']);
  assert.is(status, 0);
  assert.is(stdout, 'Moved 3 kept files out of the output folder, to .gherkindoc/kept.\n');
  assert.not.ok(existsSync(join(cwd, 'pages/.gherkindoc/kept')));
  assert.equal(keptTexts(cwd).sort(), ['Notes', 'Other', 'Reworked', 'a']);
  assert.is(contents(cwd)[taken.replace('.kept', '-2.kept')], 'a');
  assert.is(cli(cwd, ['--quiet']).stdout, '');
});

test('where no copy can be made, nothing is replaced or moved', async () => {
  const cwd = tree({ 'features/a.feature': sample() });
  await run(cwd);
  writeTree(join(cwd, 'out/.gherkindoc/kept'), OLD_COPIES);
  appendFileSync(join(cwd, 'out/gherkin.rst'), 'Note');
  writeTree(cwd, { '.gherkindoc': 'a file in the way' });
  const before = contents(cwd);
  assert.match((await run(cwd)).said, /^\.gherkindoc\/kept\/.*cannot be written/m);
  assert.equal(contents(cwd), before);
  rmSync(join(cwd, '.gherkindoc'));
  assert.not.ok((await run(cwd)).refused);
  assert.is(keptTexts(cwd).length, 4);
});

test('copies that already lie in the project stay', async () => {
  const cwd = tree({ 'features/a.feature': sample() });
  writeTree(join(cwd, '.gherkindoc/kept'), OLD_COPIES);
  assert.equal((await run(cwd, { outputPath: '.' })).kept, []);
  assert.equal(contents(join(cwd, '.gherkindoc/kept')), OLD_COPIES);
});

test.run();
