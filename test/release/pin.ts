/** Pins a release: `node --import tsx test/release/pin.ts <folder with an input and a config>`. */
import { cpSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cli } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';
import { linksOf } from './links.js';

const folder = resolve(process.argv[2]);
const { status, stderr } = cli(folder, ['-q']);
if (status !== 0) throw new Error(stderr);
const pages = tree();
cpSync(join(folder, 'pages'), pages, { recursive: true });
writeFileSync(join(folder, 'links.json'), `${JSON.stringify(linksOf(pages), null, 1)}\n`);
