import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PRIVATE_FOLDER } from '../suite/page-names.js';
import { namesIn } from './disk.js';
import { whenNotOpen } from './windows.js';

// `prepareDrafts` has made these.
const PRESENT_FOLDERS = ['.', PRIVATE_FOLDER];

/** A reader sees the old file or the new one, whenever the process dies or the disk fills. */
export function writeAtomically(folder: string, name: string, content: string | Uint8Array): void {
  const draft = join(folder, PRIVATE_FOLDER, `draft-${process.pid}`);
  const file = join(folder, name);
  if (!PRESENT_FOLDERS.includes(dirname(name))) mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, content, { flag: 'wx' });
    whenNotOpen(() => renameSync(draft, file));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Makes the folder for drafts, and clears those that killed runs left in it. */
export function prepareDrafts(folder: string): void {
  mkdirSync(join(folder, PRIVATE_FOLDER), { recursive: true });
  for (const name of namesIn(join(folder, PRIVATE_FOLDER))) {
    const owner = Number(/^draft-(\d+)$/.exec(name)?.[1]);
    if (owner && (owner === process.pid || !isRunning(owner))) {
      rmSync(join(folder, PRIVATE_FOLDER, name), { force: true });
    }
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
