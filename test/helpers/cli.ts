import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './files.js';

export const CLI = join(ROOT, 'dist/cli.js');

/** Runs the built command in a folder. */
export function cli(cwd, args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8', ...options });
}

export function read(...parts) {
  return readFileSync(join(...parts), 'utf8');
}

/** The names in a folder, without the hidden ones. */
export function visible(...parts) {
  return readdirSync(join(...parts))
    .filter((name) => !name.startsWith('.'))
    .sort();
}

/** A small valid feature. */
export function sample(name = 'A', tags = '') {
  return `${tags}\nFeature: ${name}\n  Scenario: In ${name}\n    Given a step of ${name}\n`;
}
