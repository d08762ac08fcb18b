/** Finds programs that can be started with no shell, and ends them. */
import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { pythonFile } from './paths.js';

const isWindows = (): boolean => process.platform === 'win32';

/** The Python that pip installed this command in, as `__main__.py` names it. */
export function ownPython(): string | undefined {
  return process.env.GHERKINDOC_PYTHON || undefined;
}

export function pythonNames(): string[] {
  return isWindows() ? ['python', 'python3', 'py'] : ['python3', 'python'];
}

export function pathFolders(): string[] {
  const { PATH = '' } = process.env;
  const folders = isWindows() ? PATH.replaceAll('"', '').split(';') : PATH.split(':');
  // The Python in WindowsApps may only be a pointer to the Microsoft Store.
  const isAlias = (folder: string): number => Number(/WindowsApps[\\/]?$/i.test(folder));
  return folders.sort((a, b) => isAlias(a) - isAlias(b));
}

/**
 * In the order of the folders. A name with no ending gets `.exe` on Windows, where Node starts
 * neither a `.cmd` file nor the shell script that often lies beside it.
 */
export function programsOnPath(
  names: readonly string[],
  folders = pathFolders().filter(isAbsolute),
): string[] {
  const files = names.map((name) =>
    isWindows() && !/\.[a-z]+$/i.test(name) ? `${name}.exe` : name,
  );
  const programs = folders.flatMap((folder) => files.map((name) => resolve(folder, name)));
  return [...new Set(programs)].filter(mayBeProgram);
}

function mayBeProgram(file: string): boolean {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // Windows lets nobody look into the aliases of Store programs, but starts them.
    return /WindowsApps/i.test(file);
  }
}

/** Python's arguments for running a command that is ended when its input closes. */
export function endingWithInput(command: readonly string[]): string[] {
  return ['-I', '-S', pythonFile('gherkindoc_book', 'exit_with_parent.py'), ...command];
}

export function killGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // It has gone already, or the system has no groups and the closed input does the work.
  }
}
