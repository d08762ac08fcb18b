import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { generate } from '../../src/index.js';
import { formatDiagnostic } from '../../src/support/diagnostic.js';
import { CLI } from '../helpers/cli.js';

/** A run from `features` to `out`. `said` holds its diagnostics and their hints. */
export async function run(cwd, options = {}) {
  const result = await generate({ cwd, gherkinPath: 'features', outputPath: 'out', ...options });
  const said = result.diagnostics.map((each) => `${formatDiagnostic(each)} (${each.hint})`);
  const refused = result.diagnostics.some(({ severity }) => severity === 'error');
  return { ...result, said: said.join('\n'), refused };
}

/** Runs the command with one of the preloads beside this file. */
export function cliUnder(preload, cwd, args, env = {}) {
  const words = ['--import', new URL(preload, import.meta.url).href, CLI, ...args];
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...env } } as const;
  return spawnSync(process.execPath, words, options);
}

/** Every file below a folder, hidden ones too, but for those that `ignore` matches. */
export function contents(folder, ignore = []) {
  const names = globSync('**', { cwd: folder, dot: true, ignore }).sort();
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/** The copies that runs have kept, in the project that holds the features. */
export function keptTexts(project) {
  return Object.values(contents(join(project, '.gherkindoc/kept'), ['.gitignore']));
}

export function listsIn(folder) {
  const names = readdirSync(join(folder, '.gherkindoc')).filter((name) => name.startsWith('run-'));
  return names.map((name) => join(folder, '.gherkindoc', name));
}

export function edit(file, change) {
  writeFileSync(file, change(readFileSync(file, 'utf8')));
}

/** Puts the lists in the form of release 1.0.0, which has no digests, with `more` names in them. */
export function ageLists(folder, more = []) {
  for (const [at, list] of listsIn(folder).entries()) {
    const { input, files } = JSON.parse(readFileSync(list, 'utf8'));
    rmSync(list);
    const old = { format: 1, input, files: [...Object.keys(files), ...more] };
    writeFileSync(join(folder, `.gherkindoc/run-0000000${at}.json`), JSON.stringify(old));
  }
}
