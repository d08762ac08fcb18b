/** A process of ours ends with the command, even in the middle of an endless regular expression. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { start } from '../book/support.js';
import { sample } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { until } from '../helpers/waiting.js';

const SPIN = `
import os, re, sys
def spin(*_):
    with open("pid", "w") as file:
        file.write(str(os.getpid()))
    re.match("(a+)+$", "a" * 99 + "!")
`;
const FILES = {
  'features/a.feature': sample('A', '@a'),
  'hook.py': SPIN,
  'hook.mjs': `import { writeFileSync } from 'node:fs';
    export default () => { writeFileSync('pid', String(process.pid)); for (;;); };`,
  'gate/sitecustomize.py': `${SPIN}
sys.addaudithook(lambda event, args: event == "open" and str(args[0]).endswith(".doctree") and spin())`,
};

const isRunning = (pid) =>
  execFileSync('ps', ['-A', '-o', 'pid=,stat='], { encoding: 'utf8' })
    .split('\n')
    .some((line) => new RegExp(`^ *${pid} +[^Z ]`).test(line));

const onPosix = process.platform === 'win32' ? test.skip : test;

for (const [name, ...words] of [
  ['Sphinx', 'html'],
  ['a Python hook', 'features', 'out', '--url-from-tag', 'hook:spin'],
  ['a JavaScript hook', 'features', 'out', '--url-from-tag', './hook.mjs'],
]) {
  onPosix(`${name} does not outlive a killed command`, async () => {
    const cwd = tree(FILES);
    const file = join(cwd, 'pid');
    const { child } = start(cwd, [...words, '--python', PYTHON], { PYTHONPATH: join(cwd, 'gate') });
    const pid = await until('the spin', () => existsSync(file) && readFileSync(file, 'utf8'));
    child.kill('SIGKILL');
    await until('its end', () => !isRunning(pid));
  });
}

test.run();
