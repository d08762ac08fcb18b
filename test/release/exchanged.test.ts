/** The manifest, the lock and the sheet that users stored with each release since 2.0.0. */
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cli, read } from '../helpers/cli.js';
import { buildProject } from '../helpers/exact/site.js';
import { ROOT, tree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';

const FIXTURES = join(ROOT, 'test/release/fixtures');
const FAILED_BY_HAND = 'The card reader is unplugged';

const versions = readdirSync(FIXTURES).filter((name) =>
  existsSync(join(FIXTURES, name, 'published')),
);

function generate(folder) {
  const { status, stderr } = cli(folder, ['-q']);
  assert.equal([status, stderr], [0, '']);
}

test('a release has stored them', () => assert.ok(versions.length > 0));

for (const version of versions) {
  const published = join(FIXTURES, version, 'published');
  const rebuilt = (edit = () => {}) => {
    const folder = tree();
    cpSync(join(FIXTURES, version), folder, { recursive: true });
    edit(folder);
    generate(folder);
    return buildProject(join(folder, 'pages'));
  };

  test(`${version}: its sheet and its lock still fit its features`, () => {
    const verdicts = (site) =>
      JSON.parse(read(site, 'gherkin.json')).scenarios.map(({ name, status, fingerprint }) => [
        name,
        status,
        fingerprint,
      ]);
    const { html, failure } = rebuilt();
    assert.is(failure, undefined);
    assert.equal(verdicts(html), verdicts(published));
  });

  test(`${version}: its lock notices a change`, () => {
    const file = 'features/lending/desk.feature';
    const { failure } = rebuilt((folder) =>
      writeFileSync(join(folder, file), read(folder, file).replace('2 seconds', '20 seconds')),
    );
    assert.match(failure, /guide\.rst.*has changed/);
  });

  test(`${version}: a handbook cites and lists the scenarios of its site`, () => {
    const inventory = JSON.stringify(join(published, 'objects.inv'));
    const handbook = tree({
      'conf.py': `extensions = ["gherkindoc", "sphinx.ext.intersphinx"]
intersphinx_mapping = {"library": ("https://library.example/", ${inventory})}\n`,
      'index.rst': `Handbook\n========\n\n:gherkin:scenario:\`@id:scan\`\n
.. gherkin:scenario-list::\n   :from: library\n   :status: failed\n`,
    });
    const html = tree();
    assert.is(sphinxBuild(handbook, html).output, '');
    assert.match(read(html, 'index.html'), FAILED_BY_HAND);
  });

  test(`${version}: a portal counts the failures of its site`, () => {
    const manifest = join(published, 'gherkin.json');
    const suites = [{ name: 'library', manifest, url: 'https://library.example/' }];
    const portal = tree({
      'gherkindoc.config.json': JSON.stringify({ suites, outputPath: 'pages' }),
    });
    generate(portal);
    assert.match(read(portal, 'pages/gherkin-results.rst'), FAILED_BY_HAND);
  });
}

test.run();
