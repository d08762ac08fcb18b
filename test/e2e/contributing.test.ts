/** The how-tos for contributors work on a copy of today's sources. */
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read } from '../helpers/cli.js';
import { ROOT, tree } from '../helpers/files.js';
import { follow, shell } from '../helpers/manual.js';

const SOURCES = ['.scripts', 'docs', 'sphinx_ext', 'src', 'package.json', 'tsconfig.json'];

function clone(): string {
  const folder = tree();
  const filter = (path: string) => !/\/(?:_build|__pycache__|\.\w+_cache)$/.test(path);
  for (const name of SOURCES) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true, filter });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  return folder;
}

test('the new report format brings its failure to the overview', () => {
  const folder = clone();
  follow('add-report-format.rst', folder);
  assert.match(read(folder, 'out/gherkin-results.rst'), /1 failed.*The fee stops at 10 euros/s);
});

test('the new step language gives the glossary its definition', () => {
  const folder = clone();
  follow('add-step-language.rst', folder);
  shell(folder, 'node dist/cli.js docs/example/features out -G steps --step-definitions steps.lua');
  assert.match(read(folder, 'out/steps.rst'), /the fee is .?\{int.?\} cents.*steps\.lua/s);
});

test('the new directive passes its own test', () => {
  follow('add-directive.rst', clone());
});

test('the files that the how-tos point to exist', () => {
  const options = { cwd: ROOT, onlyFiles: false, dot: true };
  const paths = globSync(['{.scripts,sphinx_ext,src,test}/**'], options).map(
    (path) => `/${path.replace(/\/$/, '')}`,
  );
  const named = globSync('docs/add-*.rst', options).flatMap(
    (page) =>
      read(ROOT, page).match(
        /(?<=``)(?:(?:src|test|sphinx_ext)\/[^`]+|[^`\s]+\.(?:ts|mjs))(?=``)/g,
      ) ?? [],
  );
  assert.ok(named.length > 10);
  assert.equal(
    named.filter((name) => !paths.some((path) => path.endsWith(`/${name}`))),
    [],
  );
});

test.run();
