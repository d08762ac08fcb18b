/** What a benchmark runs: this checkout, or a tool that it is set beside. */
import { join } from 'node:path';
import { ROOT } from '../helpers/files.js';
import { python } from '../helpers/python.js';

export interface Version {
  readonly name: string;
  /** The program and its first argument. */
  readonly command: readonly string[];
  /** Under it, the project's Python imports this version's extension. */
  readonly env: NodeJS.ProcessEnv;
}

const PYTHONPATH = join(ROOT, 'sphinx_ext');
// As pip does on installing, for Sphinx and for sphinx-gherkindoc too.
python(['-m', 'compileall', '-q', PYTHONPATH]);

export const CURRENT: Version = {
  name: 'this checkout',
  command: [process.execPath, join(ROOT, 'dist/cli.js')],
  env: { ...process.env, PYTHONPATH },
};
