/** The rule of ownership for a site and a PDF, on real builds. */
import { appendFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run } from '../book/support.js';
import { cli, read, sample, visible } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { ageLists, contents, edit, keptTexts } from './support.js';

const LANDING = '<!DOCTYPE html><p>Welcome. <a href="gherkin.html">Made with gherkindoc</a>';

function built(cwd, ...words) {
  const { status, output } = run(cwd, ...words);
  assert.is(status, 0, output);
  return output;
}

test('a landing page stays, and an altered page is kept and brought up to date', () => {
  const cwd = tree({ 'features/a.feature': sample('A'), 'features/b.feature': sample('B') });
  const [site, page] = [join(cwd, 'site'), join(cwd, 'site/features.a.feature-file.html')];
  cli(cwd, ['features', 'site', '-N', 'pages']);
  built(cwd, 'html');
  assert.ok(visible(site).includes('pages.rst'));
  edit(page, (text) => text.replace(/="([\w-]+)"/g, '=$1').replaceAll('\n', ''));
  const minified = read(page);
  writeTree(cwd, { 'site/index.html': LANDING, 'features/a.feature': sample('Changed') });
  const output = built(cwd, 'html');
  assert.match(output, /site\/index\.html: warning: .* it stays/);
  assert.match(output, 'site/features.a.feature-file.html: warning: this file was changed');
  assert.match(read(page), 'Changed');
  assert.equal(keptTexts(cwd), [minified]);
  assert.not.match(readdirSync(join(cwd, '.gherkindoc/kept')).join('\n'), /\.html$/m);

  ageLists(site);
  rmSync(join(cwd, 'features/b.feature'));
  assert.match(built(cwd, 'html', '-N', 'top'), /site\/index\.html: warning: .* it stays/);
  assert.is(read(site, 'index.html'), LANDING);
  assert.not.match(visible(site).join(), /features\.b[\w.-]*html|gherkin\.html/);

  rmSync(join(site, '.gherkindoc'), { recursive: true });
  writeTree(cwd, { 'features/c.feature': sample('Cherry') });
  assert.match(built(cwd, 'html', '-N', 'top'), '; 1 warning');
  assert.is(read(site, 'index.html'), LANDING);
  assert.match(contents(site)['searchindex.js'], 'Cherry');
});

test('a filtered site holds nothing of an earlier one, though that was altered or lost its list', () => {
  const cwd = tree({
    'features/a.feature': sample('A'),
    'features/wallet é.feature': `@internal\n${sample('Wallet')}`,
    'features/more/wallet.feature':
      '@internal\nFeature: Wallet\n  ![](wallet.svg)\n  Scenario: S\n',
    'features/more/wallet.svg': '<svg xmlns="http://www.w3.org/2000/svg" id="wallet"/>',
    // In a table, an image keeps its name.
    'features/more/a.rst': `+${'-'.repeat(24)}+\n| .. image:: wallet.svg  |\n+${'-'.repeat(24)}+\n`,
  });
  const site = join(cwd, 'site');
  const pages = () => Object.keys(contents(site)).filter((name) => name.endsWith('.html'));
  const mishaps = [
    () => {
      for (const name of pages()) appendFileSync(join(site, name), '<script></script>');
    },
    () => rmSync(join(site, '.gherkindoc'), { recursive: true }),
  ];
  for (const mishap of mishaps) {
    built(cwd, 'html', '--descriptions', 'markdown');
    assert.match(Object.keys(contents(site)).join(), /_images\/wallet-.*_images\/wallet\.svg/);
    writeTree(site, { '404.html': read(site, 'features.a.feature-file.html') });
    mishap();
    built(cwd, 'html', '--descriptions', 'markdown', '--tags', 'not @internal');
    const { '404.html': mine, ...rest } = contents(site);
    assert.ok(mine);
    const leaks = Object.entries(rest).filter((file) => /wallet/i.test(file.join()));
    assert.equal(
      leaks.map(([name]) => name),
      [],
    );
  }
});

test('a PDF proves itself, and one with notes is kept', () => {
  const cwd = tree({ 'features/a.feature': sample('A') });
  built(cwd, 'pdf');
  writeTree(cwd, { 'features/a.feature': sample('Changed') });
  assert.not.match(built(cwd, 'pdf'), /warning|Kept/);
  assert.equal(readdirSync(cwd).sort(), ['features', 'features.pdf']);

  appendFileSync(join(cwd, 'features.pdf'), '\n9 0 obj\n<</Contents (A note)>>\nendobj\n');
  const noted = readFileSync(join(cwd, 'features.pdf'));
  const output = built(cwd, 'pdf', '--quiet');
  assert.match(output, 'edits in .gherkindoc/kept: features.pdf.');
  assert.match(output, /^features\.pdf: warning: this file was changed/m);
  assert.ok(readFileSync(join(cwd, /kept as (\S+)/.exec(output)[1])).equals(noted));
});

test.run();
