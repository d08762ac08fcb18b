import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cli } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';

const FEATURE = 'Feature: Cart\n  Scenario: Pay\n    Given a cart\n';
const FOLDERS = ['Features', 'bin', 'build', 'obj', 'target'];

function foldersReadBeside(project) {
  const features = FOLDERS.map((folder) => [`shop/${folder}/cart.feature`, FEATURE]);
  const cwd = tree({ ...Object.fromEntries(features), [`shop/${project}`]: '' });
  assert.is(cli(cwd, ['shop', 'out']).status, 0);
  const pages = readdirSync(join(cwd, 'out'));
  return FOLDERS.filter((folder) => pages.includes(`shop.${folder}.cart.feature-file.rst`));
}

test("a build tool's copies of the features get no pages", () => {
  assert.equal(foldersReadBeside('Shop.Specs.csproj'), ['Features', 'build', 'target']);
  assert.equal(foldersReadBeside('pom.xml'), ['Features', 'bin', 'build', 'obj']);
  assert.equal(foldersReadBeside('build.gradle.kts'), ['Features', 'bin', 'obj', 'target']);
});

test('folders of those names are read where no project file lies beside them', () => {
  assert.equal(foldersReadBeside('notes.txt'), FOLDERS);
});

test.run();
