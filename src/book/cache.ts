/** The user's cache: Python environments, and a work folder for each book. */
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { isRunning } from '../output/atomic.js';
import { namesIn } from '../output/disk.js';
import { shortHash } from '../suite/page-names.js';
import { RunError, reasonOf } from '../support/diagnostic.js';
import { realPath } from '../support/paths.js';

const UNUSED_FOR_MS = 30 * 24 * 3600 * 1000;
const CLAIM = /^claim-(\d+)$/;

export function cacheFolder(): string {
  const { GHERKINDOC_CACHE: own, XDG_CACHE_HOME: xdg, LOCALAPPDATA: local } = process.env;
  if (own) return realPath(own);
  const usual: Partial<Record<NodeJS.Platform, string>> = {
    win32: local,
    darwin: join(homedir(), 'Library', 'Caches'),
  };
  const base = xdg && isAbsolute(xdg) ? xdg : usual[process.platform];
  return realPath(join(base ?? join(homedir(), '.cache'), 'gherkindoc'));
}

export function makeCacheFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    const advice = 'set GHERKINDOC_CACHE to a folder that can be written';
    throw new RunError(`the cache ${folder} cannot be made: ${reasonOf(error)}; ${advice}`);
  }
}

export function workFolder(identity: readonly string[], slot = 1): string {
  return join(cacheFolder(), 'books', `${shortHash(identity.join('\0'), 16)}-${slot}`);
}

export interface Claim {
  readonly folder: string;
  release(): void;
}

/** A book's work folder for this run alone. While another run has it, the next slot serves. */
export function claimWorkFolder(identity: readonly string[]): Claim {
  for (let slot = 1; ; slot++) {
    const folder = workFolder(identity, slot);
    makeCacheFolder(folder);
    if (claimants(folder).length > 0) continue;
    const claim = join(folder, `claim-${process.pid}`);
    const release = (): void => rmSync(claim, { force: true });
    writeFileSync(claim, '');
    // Of two runs that claim at once, at least one sees the other.
    if (claimants(folder).length === 1) {
      removeUnused(join(cacheFolder(), 'books'));
      return { folder, release };
    }
    release();
  }
}

/** The live processes that claim a folder. It clears the claims of dead ones. */
function claimants(folder: string): string[] {
  return namesIn(folder).filter((name) => {
    const pid = Number(CLAIM.exec(name)?.[1]);
    if (pid && !isRunning(pid)) rmSync(join(folder, name), { force: true });
    return pid && isRunning(pid);
  });
}

function removeUnused(books: string): void {
  for (const name of namesIn(books).filter((each) => /^[0-9a-f]{16}-\d+$/.test(each))) {
    const folder = join(books, name);
    const used = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - used > UNUSED_FOR_MS && claimants(folder).length === 0) {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}
