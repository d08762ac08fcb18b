/** sphinx-gherkindoc, in an environment of its own: it needs an old Sphinx and `pkg_resources`. */
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './files.js';
import { PYTHON } from './python.js';

const REQUIREMENTS = ['sphinx-gherkindoc==3.6.4', 'sphinx==5.3.0', 'setuptools<80'];
const FOLDER = join(ROOT, '.venv-predecessor');

/** The command that starts it. The first call installs it, which needs the package index. */
export function predecessorCommand() {
  const python = join(FOLDER, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const installed = join(FOLDER, 'installed');
  if (!existsSync(installed)) {
    execFileSync(PYTHON, ['-m', 'venv', '--clear', FOLDER], { stdio: 'inherit' });
    execFileSync(python, ['-m', 'pip', 'install', '--quiet', ...REQUIREMENTS], {
      stdio: 'inherit',
    });
    writeFileSync(installed, `${REQUIREMENTS.join('\n')}\n`);
  }
  return [python, '-m', 'sphinx_gherkindoc.cli'];
}

export function runPredecessor(...args) {
  const [program, ...start] = predecessorCommand();
  execFileSync(program, [...start, ...args], { stdio: 'pipe' });
}
