import { execFileSync } from 'node:child_process';
import { diff } from '../../src/index.js';
import { tree, writeTree } from '../helpers/files.js';

export const lines = (...texts) => `${texts.join('\n')}\n`;

export const scenario = (name, ...steps) =>
  lines(`Scenario: ${name}`, ...steps.map((step) => `Given ${step}`));

export const feature = (name, ...parts) => lines(`Feature: ${name}`, ...parts);

export const brief = ({ changes }) =>
  changes.map(({ change, kind, name }) => `${change} ${kind} ${name}`.trim());

/** A folder with both versions, as `old` and `features`. A text stands for one file. */
export function versions(before, after) {
  const cwd = tree();
  const files = (side) => (typeof side === 'string' ? { 'a.feature': side } : side);
  writeTree(`${cwd}/old`, files(before));
  writeTree(`${cwd}/features`, files(after));
  return cwd;
}

export function compare(before, after, options = {}) {
  return diff({ cwd: versions(before, after), gherkinPath: 'features', from: 'old', ...options });
}

export function git(cwd, ...args) {
  const settings = [
    'user.name=T',
    'user.email=t@example.org',
    'commit.gpgsign=false',
    'tag.gpgsign=false',
    'protocol.file.allow=always',
  ];
  const flags = settings.flatMap((setting) => ['-c', setting]);
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'));
  const env = Object.fromEntries(inherited);
  return execFileSync('git', [...flags, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

export function commit(cwd, tag) {
  git(cwd, 'init', '-q');
  git(cwd, 'add', '-A');
  git(cwd, 'commit', '-qm', tag);
  git(cwd, 'tag', tag);
  return cwd;
}
