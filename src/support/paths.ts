import { existsSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path as the user typed it, made absolute. Windows separators work on every system. */
export function resolveTyped(cwd: string, typed: string): string {
  const literal = resolve(cwd, typed);
  return existsSync(literal) ? literal : resolve(cwd, typed.replaceAll('\\', '/'));
}

/** Resolves symbolic links as far as the path exists. One folder gives one text. */
export function realPath(path: string): string {
  // Only the system's own call gives the stored spelling where case is ignored, as on Windows and
  // macOS. Some virtual drives of Windows do not answer it.
  for (const resolveLinks of [realpathSync.native, realpathSync]) {
    try {
      return resolveLinks(path);
    } catch {}
  }
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

export function slashed(path: string): string {
  return path.replaceAll(sep, '/');
}

/** Links are followed. False for a path that cannot be looked at. */
export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** True for the folder itself, too. */
export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** A path for messages: from the working folder when it is below it, else absolute. */
export function shownPath(cwd: string, path: string): string {
  return slashed(isInside(cwd, path) ? relative(cwd, path) || '.' : path);
}

/** A file of this package, whether it runs from `src` or from the bundle. */
export function packageFile(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) {
    folder = dirname(folder);
  }
  return join(folder, ...parts);
}

/** A file of the Python packages. A wheel holds this package in `gherkindoc/node_package`. */
export function pythonFile(...parts: string[]): string {
  const inside = packageFile('sphinx_ext');
  return join(existsSync(inside) ? inside : packageFile('..', '..'), ...parts);
}
