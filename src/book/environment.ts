/** A virtual environment in the cache, for users whose Python lacks Sphinx or Typst. */
import { mkdtempSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isRunning } from '../output/atomic.js';
import { namesIn } from '../output/disk.js';
import { whenNotOpen } from '../output/windows.js';
import { RunError } from '../support/diagnostic.js';
import { cacheFolder, makeCacheFolder } from './cache.js';
import { startPython } from './child.js';

const PROGRAM = process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python';

export interface EnvironmentSpec {
  readonly name: string;
  /** The Python that makes it. */
  readonly base: string;
  readonly requirements: readonly string[];
  readonly works: (program: string) => Promise<boolean>;
  readonly notice: (message: string) => void;
  readonly signal?: AbortSignal;
}

const folderOf = (name: string): string => join(cacheFolder(), 'python', name);

export function environmentPython(name: string): string {
  return join(folderOf(name), PROGRAM);
}

/**
 * It is made under another name and renamed when it is whole, so an interrupted run leaves nothing
 * that is used, and of two runs at once the slower takes the other's.
 */
export async function makeEnvironment(spec: EnvironmentSpec): Promise<string> {
  const { name, base, requirements, works, notice, signal } = spec;
  const [folder, program] = [folderOf(name), environmentPython(name)];
  makeCacheFolder(dirname(folder));
  removeAbandonedDrafts(dirname(folder));
  notice(`Installing ${requirements.join(' and ')} in ${folder}. This happens once.`);

  const run = async (advice: string, ...command: string[]): Promise<void> => {
    signal?.throwIfAborted();
    const child = startPython(base, command);
    signal?.addEventListener('abort', child.stop);
    const problem = await child.ended;
    signal?.removeEventListener('abort', child.stop);
    if (problem) throw new RunError(`no Python environment could be made: ${problem}\n${advice}`);
  };
  const draft = mkdtempSync(join(dirname(folder), `draft-${process.pid}-`));
  const quoted = requirements.map((requirement) => `"${requirement}"`).join(' ');
  const byHand = `install ${quoted} in a Python of your own, and name it with --python.`;
  try {
    const needsVenv = `Install Python's venv module (python3-venv on Debian and Ubuntu), or ${byHand}`;
    await run(needsVenv, base, '-I', '-m', 'venv', draft);
    const pip = [
      '-I',
      '-m',
      'pip',
      'install',
      '--quiet',
      '--no-input',
      '--disable-pip-version-check',
    ];
    await run(
      `Check pip's network access, or ${byHand}`,
      join(draft, PROGRAM),
      ...pip,
      ...requirements,
    );
    if (!renamed(draft, folder) && !(await works(program))) {
      // What stands there is broken, as when the Python that made it has been removed.
      remove(folder);
      renamed(draft, folder);
    }
  } finally {
    remove(draft);
  }
  if (await works(program)) return program;
  throw new RunError(`the environment ${folder} does not work; ${byHand}`);
}

function renamed(from: string, to: string): boolean {
  try {
    whenNotOpen(() => renameSync(from, to));
    return true;
  } catch {
    return false;
  }
}

function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

function removeAbandonedDrafts(parent: string): void {
  for (const name of namesIn(parent)) {
    const owner = Number(/^draft-(\d+)-/.exec(name)?.[1]);
    if (owner && !isRunning(owner)) remove(join(parent, name));
  }
}
