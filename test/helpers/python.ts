import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './files.js';

export const PYTHON = join(
  ROOT,
  '.venv',
  process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python',
);

/** Runs the project's Python. `output` is stdout and stderr together. */
export function python(args, options = {}) {
  const run = spawnSync(PYTHON, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  return { ...run, output: run.stdout + run.stderr };
}

/** A strict Sphinx build: any warning gives a status other than 0. */
export function sphinxBuild(source, out, ...args) {
  return python(['-m', 'sphinx', '-q', '-W', '--keep-going', '-n', ...args, source, out]);
}
