/**
 * Pins a release: `node --import tsx test/release/pin.ts <folder>`. The folder holds an input, a
 * config file, a filled-in sheet, and a page in `pages` that cites scenarios.
 */
import { cpSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cli } from '../helpers/cli.js';
import { buildProject } from '../helpers/exact/site.js';
import { tree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { linksOf } from './links.js';

const folder = resolve(process.argv[2]);
const { status, stderr } = cli(folder, ['-q']);
if (status !== 0) throw new Error(stderr);
const pages = tree();
cpSync(join(folder, 'pages'), pages, { recursive: true });
writeFileSync(join(folder, 'links.json'), `${JSON.stringify(linksOf(pages), null, 1)}\n`);

const { html } = buildProject(pages);
for (const name of ['objects.inv', 'gherkin.json']) {
  cpSync(join(html, name), join(folder, 'published', name));
}
const accepted = sphinxBuild(pages, tree(), '-b', 'gherkin-accept');
if (accepted.status !== 0) throw new Error(accepted.output);
cpSync(join(pages, 'gherkin.lock'), join(folder, 'pages/gherkin.lock'));
