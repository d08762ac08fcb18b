// Installs what the project's commands need, inside the checkout, and only when it has changed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
const WINDOWS = process.platform === 'win32';

export function succeeds(program, args, options = {}) {
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

function fail(program, args) {
  console.error(`Failed: ${program} ${args.join(' ')}`);
  process.exit(1);
}

export function run(program, args, options) {
  if (!succeeds(program, args, options)) fail(program, args);
}

/** Shows the program's output only when it fails. */
function runQuietly(program, args, options) {
  const captured = { cwd: ROOT, encoding: 'utf8', maxBuffer: Infinity, ...options };
  const { status, stdout, stderr, error } = spawnSync(program, args, captured);
  if (status === 0) return;
  console.error(error?.message ?? stdout + stderr);
  fail(program, args);
}

/** Calls `install` unless the stamp shows that it has run with these inputs. */
function once(stamp, inputs, install) {
  const digest = createHash('sha256').update(inputs.join('\n')).digest('hex');
  const file = join(ROOT, stamp);
  if (existsSync(file) && readFileSync(file, 'utf8') === digest) return;
  install();
  writeFileSync(file, digest);
}

const read = (name) => readFileSync(join(ROOT, name), 'utf8');

export function installPackages() {
  console.log('Installing npm packages in node_modules');
  // Through a shell, since on Windows npm is a .cmd file.
  runQuietly('npm ci --global=false --ignore-scripts --include=dev --no-audit', [], {
    shell: true,
  });
}

export function buildGenerator() {
  once('node_modules/.installed', [read('package-lock.json')], installPackages);
  run(process.execPath, ['.scripts/build.mjs']);
}

/** `variable` is the environment variable that may name it. */
function systemPython({ minor, variable }) {
  const recent = ['-c', `import sys; sys.exit(sys.version_info < (3, ${minor}))`];
  const found = [process.env[variable], 'python3', 'python'].find(
    (name) => name && succeeds(name, recent, { stdio: 'ignore' }),
  );
  if (found) return found;
  console.error(`Python 3.${minor} or later is needed. Put it on PATH, or name it in ${variable}.`);
  process.exit(1);
}

/** A virtual environment with the extension and `packages`. Returns its Python. */
export function environment(folder, packages, base = { minor: 10, variable: 'PYTHON' }) {
  const python = join(ROOT, folder, WINDOWS ? 'Scripts/python.exe' : 'bin/python');
  const files = packages.filter((name) => name.endsWith('.txt')).map(read);
  const inputs = [ROOT, ...packages, ...files, read('sphinx_ext/pyproject.toml')];
  const purpose = createHash('sha256').update(packages.join()).digest('hex').slice(0, 8);
  once(`${folder}/.installed-${purpose}`, inputs, () => {
    console.log(`Installing Python packages in ${folder}`);
    // A failed `venv` leaves a Python with no pip.
    if (!succeeds(python, ['-m', 'pip', '--version'], { stdio: 'ignore' })) {
      runQuietly(systemPython(base), ['-m', 'venv', '--clear', folder]);
    }
    runQuietly(python, ['-m', 'pip', 'install', '--editable', 'sphinx_ext', ...packages]);
  });
  return python;
}

const TEST_PACKAGES = ['-r', 'test/requirements.txt'];

export const testEnvironment = () => environment('.venv', TEST_PACKAGES);

/** Without the lower bound, pip would settle for an older Sphinx in silence. */
export const newestEnvironment = () =>
  environment('.venv-newest', ['sphinx>=9.2', ...TEST_PACKAGES], {
    minor: 13,
    variable: 'NEWEST_PYTHON',
  });
