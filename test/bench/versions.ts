/** The versions of gherkindoc that the benchmarks set side by side. */
import { join } from 'node:path';
import { ROOT } from '../helpers/files.js';
import { python } from '../helpers/python.js';
import { buildRelease } from '../helpers/release.js';

export interface Version {
  readonly name: string;
  /** The program and its first argument. */
  readonly command: readonly string[];
  /** Under it, the project's Python imports this version's extension. */
  readonly env: NodeJS.ProcessEnv;
}

function versionIn(folder: string, name: string): Version {
  const PYTHONPATH = join(folder, 'sphinx_ext');
  // As pip does on installing, for Sphinx and for sphinx-gherkindoc too.
  python(['-m', 'compileall', '-q', PYTHONPATH]);
  return {
    name,
    command: [process.execPath, join(folder, 'dist/cli.js')],
    env: { ...process.env, PYTHONPATH },
  };
}

export const CURRENT = versionIn(ROOT, 'this checkout');

/** Each call builds it, which takes a few seconds. */
export const firstRelease = (): Version => versionIn(buildRelease(), '1.0.0');
