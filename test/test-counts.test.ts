import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { judged, pytestCounts, uvuCounts } from '../.scripts/test-counts.mjs';
import { ROOT, tree } from './helpers/files.js';
import { python } from './helpers/python.js';

const CI = { CI: 'true' };

function pytestRun(source, ...flags) {
  const cwd = tree({ 'test_a.py': `import pytest\n${source}` });
  const { status, output } = python(['-m', 'pytest', '-q', '--color=no', ...flags], { cwd });
  return (env = {}) => judged(pytestCounts(output), status, env);
}

function uvuRun(source) {
  const script = `const { test } = require('uvu'); ${source}; test.run();`;
  const options = { cwd: ROOT, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } } as const;
  const { status, stdout } = spawnSync(process.execPath, ['-e', script], options);
  return (env = {}) => judged(uvuCounts(stdout), status, env);
}

test("pytest's errors are failures, and in CI so are its skips", () => {
  const counts = pytestRun(`
def test_passes(): pass
def test_fails(): assert False
def test_errs(no_such_fixture): pass
def test_skips(): pytest.skip()
def test_is_excused(): pytest.xfail()
`);
  assert.equal(counts(), { passed: 1, failed: 2, skipped: 2 });
  assert.equal(counts(CI), { passed: 1, failed: 4, skipped: 0 });
});

test('a file with no test fails, unless its tests are for another environment', () => {
  assert.is(pytestRun('')().failed, 1);
  assert.is(pytestRun('def test_a(): pass', '-k', 'other')(CI).failed, 0);
  assert.is(uvuRun('')().failed, 1);
});

test("uvu's skips fail only in CI, and a crash always does", () => {
  const counts = uvuRun("test('a', () => {}); test.skip('b', () => {})");
  assert.equal(counts({ CI: 'false' }), { passed: 1, failed: 0, skipped: 1 });
  assert.equal(counts(CI), { passed: 1, failed: 1, skipped: 0 });
  assert.is(uvuRun('throw 1')().failed, 1);
});

test.run();
