/** Looks for sphinx-gherkindoc plugins on disk, so that a run with none never starts Python. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { memoized } from '../../support/memoized.js';
import { realPath } from '../../support/paths.js';
import { ownPython, pathFolders, programsOnPath, pythonNames } from '../../support/programs.js';

const PLUGIN = /^\[parsers\][^[]*?^(?:url|tag_url|step_url|dir_display_name)\s*=/m;

/** The Python that runs hooks: the one given or our own, else the active environment's or PATH's. */
export function findPython(given = ownPython(), cwd = '.'): string | undefined {
  if (given && basename(given) !== given) return resolve(cwd, given);
  const { VIRTUAL_ENV } = process.env;
  const active = VIRTUAL_ENV ? ['bin', 'Scripts'].map((name) => resolve(VIRTUAL_ENV, name)) : [];
  return programsOnPath(given ? [given] : pythonNames(), [...active, ...pathFolders()])[0];
}

/** Whether that Python may have a plugin installed. Python itself has the last word. */
export function mayHavePlugins(python: string): boolean {
  return searchOnce(python, process.env.PYTHONPATH ?? '', homedir());
}

// Embedding asks for each directive, and the search takes longer than writing a scenario.
const searchOnce = memoized((python: string, pythonPath: string, home: string): boolean => {
  const prefixes = [python, realPath(python)].map((file) => dirname(dirname(file)));
  const [prefix = ''] = prefixes;
  // pyenv's shims stand for any of its versions.
  const versions = basename(dirname(python)) === 'shims' ? children(join(prefix, 'versions')) : [];
  const roots = [...prefixes, ...versions, dirname(python), join(prefix, 'local')];
  const sites = [...new Set([...roots, join(home, '.local')])].flatMap((root) => [
    join(root, 'Lib', 'site-packages'),
    ...children(join(root, 'lib'), /^python3/).flatMap((folder) => children(folder, /-packages$/)),
  ]);
  // Where `pip install --user` puts packages on macOS and on Windows.
  const userSites = [
    ...children(join(home, 'Library', 'Python')).map((folder) => join(folder, 'lib', 'python')),
    ...children(join(process.env.APPDATA ?? home, 'Python')),
  ].map((folder) => join(folder, 'site-packages'));
  const extra = pythonPath.split(delimiter).filter(Boolean);
  return [...extra, ...sites, ...userSites]
    .flatMap((site) => children(site, /\.(?:dist|egg)-info$/))
    .map((info) => join(info, 'entry_points.txt'))
    .some((file) => existsSync(file) && PLUGIN.test(readFileSync(file, 'utf8')));
});

function children(folder: string, pattern = /./): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}
