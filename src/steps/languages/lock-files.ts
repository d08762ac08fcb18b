/** What lock files tell about a library whose code was not read. */
import type { Project } from './reader.js';

export interface LockFormat {
  readonly files: RegExp;
  /** Finds the start of each entry, and captures the package's name. */
  readonly entry: RegExp;
  /** The packages that code needs in order to define a step. */
  readonly runners: RegExp;
}

/** A package in a folder may count on the project around it to install the runner. */
const IN_A_FOLDER =
  /type = "directory"|^source = \{ (?:editable|directory|path)|"link": true|\bfile:/m;
const OPTIONAL = /^\[package\.(?:extras|metadata)\][\s\S]*?\n\n/gm;

const plain = (name: string): string => name.toLowerCase().replaceAll('_', '-');

/** Whether the lock files around a path list a package, and it needs no runner, even through others. */
export function isLockedWithoutRunner(
  name: string,
  path: string,
  format: LockFormat,
  project: Project,
): boolean {
  const locks = project.named(format.files, project.above(path));
  const entries = project.once(`locked ${locks}`, () => {
    const found = new Map<string, string>();
    for (const lock of locks) {
      const parts = project.peek(lock).replaceAll('\r', '').split(format.entry);
      for (let at = 1; at < parts.length; at += 2) {
        const key = plain(parts[at] ?? '');
        found.set(key, `${found.get(key) ?? ''}${parts[at + 1]?.replace(OPTIONAL, '')}`);
      }
    }
    return found;
  });
  const needed = new Set([plain(name)]);
  for (const each of needed) {
    const entry = entries.get(each);
    if (entry === undefined || format.runners.test(each) || IN_A_FOLDER.test(entry)) return false;
    for (const word of plain(entry).match(/(?<=^\s*["']?|name = ")[@\w./-]+/gm) ?? [])
      if (entries.has(word) || format.runners.test(word)) needed.add(word);
  }
  return true;
}
