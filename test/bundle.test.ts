/** The wheel carries `dist` with no node_modules. */
import { readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read } from './helpers/cli.js';
import { ROOT } from './helpers/files.js';

const textsIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => read(ROOT, folder, name));
const found = (texts, pattern) =>
  texts.flatMap((text) => [...text.matchAll(pattern)].map((match) => match[1]));
const bundle = textsIn('dist', /\.c?js$/);

test('the bundle asks for no package at run time', () => {
  const imported = found(bundle, /(?:^(?:import .*|\}) from |\bimport\()"([^."][^"]*)"/gm);
  assert.ok(imported.includes('node:fs'));
  assert.equal(
    imported.filter((name) => !isBuiltin(name)),
    [],
  );
  // The bundler cannot see through `createRequire`.
  const required = found(textsIn('src', /\.ts$/), /createRequire\(import\.meta\.url\)(.*)/g);
  assert.equal(
    required.filter((call) => !call.startsWith('(packageFile(')),
    [],
  );
});

test('each package in the bundle has its licence beside it', () => {
  const names = new Set(found(bundle, /^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm));
  assert.ok(names.has('@cucumber/gherkin') && names.has('@exodus/bytes'));
  const notices = read(ROOT, 'dist/THIRD-PARTY-LICENSES.txt').split(/^=+\n/m);
  for (const name of names) {
    const notice = notices.find((text) => text.startsWith(`${name} `));
    assert.match(notice ?? name, /Permission|Redistribution|Apache License/);
  }
});

test.run();
