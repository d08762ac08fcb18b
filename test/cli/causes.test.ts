/** Input that would hang or crash a run is refused with its cause. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cli, sample } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';

const LONG = `${'a'.repeat(60)}-1`;

test('a slow --tag-url is refused, on a tag as on the id of a requirement', () => {
  for (const tags of [`@${LONG}`, '@b']) {
    const cwd = tree({ 'features/a.feature': sample('A', tags), 'list.csv': `id\n${LONG}\n` });
    const flags = ['--tag-url', '(a+)+=https://x.example/{tag}', '--requirements', 'list.csv'];
    const { status, stderr } = cli(cwd, ['features', 'out', ...flags]);
    assert.is(status, 2, stderr);
    assert.match(stderr, `the pattern "(a+)+" takes too long on "${LONG}"`);
    assert.not.ok(existsSync(join(cwd, 'out')));
  }
});

test('a tag expression works up to its limit, and is called too deep beyond it', () => {
  const cwd = tree({ 'features/a.feature': sample('A', '@a') });
  for (const operator of ['not ', 'b or ']) {
    const run = (count) => cli(cwd, ['features', 'out', '--tags', `${operator.repeat(count)}a`]);
    assert.match(run(2000).stdout, '1 scenario');
    assert.match(run(2001).stderr, 'nested too deep: it has 2001 operators; the limit is 2000');
  }
});

// The other systems have no such names.
const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('a name that is not UTF-8 is not called missing', () => {
  const cwd = tree({ 'features/a.feature': sample() });
  const inLatin1 = (name) =>
    Buffer.concat([Buffer.from(join(cwd, 'features/')), Buffer.from(name, 'latin1')]);
  writeFileSync(inLatin1('café.feature'), sample('B'));
  mkdirSync(inLatin1('thé'));
  const cause = 'a name in its path is not UTF-8';
  const { status, stderr } = cli(cwd, ['features', 'out']);
  assert.is(status, 1);
  assert.match(stderr, `caf\ufffd.feature: cannot be read: ${cause}`);
  assert.match(stderr, `th\ufffd: cannot be listed: ${cause}`);
  assert.match(cli(cwd, ['features/caf\ufffd.feature', 'out']).stderr, cause);
});

test.run();
