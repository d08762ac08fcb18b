import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { globSync } from 'tinyglobby';
import { reasonOf } from '../../support/diagnostic.js';
import { isInside, slashed } from '../../support/paths.js';
import { compareText } from '../../support/text.js';

/** A file that prose may use. */
export interface Found {
  /** With no symbolic link in it. */
  readonly real: string;
  /** The same on every machine: its path from the suite, or from an outside file's folder. */
  readonly key: string;
}

export interface Refusal {
  /** Goes on from the file's name: "does not exist". */
  readonly problem: string;
}

const MISSING: Refusal = { problem: 'does not exist' };
const OUTSIDE: Refusal = { problem: 'is outside the suite, so it is not read' };

/** The one gate between paths that prose names and the disk. */
export class SuiteFolder {
  private listing?: readonly string[];

  constructor(
    readonly root: string,
    private readonly whyWithheld?: (file: string) => string | undefined,
  ) {}

  /** The first of the absolute `candidates` that the file `from` may use. */
  find(candidates: readonly string[], from: string): Found | Refusal {
    const results = candidates.map((candidate) => this.check(candidate, from));
    return results.find((result) => 'real' in result) ?? results[0] ?? MISSING;
  }

  /** A source file's path from the suite. One from outside is known by its name alone. */
  keyOf(file: string): string {
    return isInside(this.root, file) ? slashed(relative(this.root, file)) : `../${basename(file)}`;
  }

  /** Every regular file, leaving out hidden folders, `node_modules` and symbolic links. */
  files(): readonly string[] {
    this.listing ??= globSync('**', {
      cwd: this.root,
      absolute: true,
      followSymbolicLinks: false,
      ignore: ['**/node_modules/**'],
    }).sort(compareText);
    return this.listing;
  }

  private check(path: string, from: string): Found | Refusal {
    const folders = isInside(this.root, from) ? [this.root] : [this.root, dirname(from)];
    try {
      const real = realpathSync(path);
      const realFolders = folders.map((folder) => realpathSync(folder));
      const home = realFolders.find((folder) => isInside(folder, real));
      if (home === undefined) return OUTSIDE;
      const problem = this.whyWithheld?.(path) ?? this.whyWithheld?.(real);
      if (problem) return { problem };
      if (!statSync(real).isFile()) return { problem: 'is not a file' };
      accessSync(real, constants.R_OK);
      const prefix = home === realFolders[0] ? '' : '../';
      return { real, key: prefix + slashed(relative(home, real)) };
    } catch (error) {
      if (!folders.some((folder) => isInside(folder, path))) return OUTSIDE;
      const isMissing = (error as { code?: string }).code === 'ENOENT' || path.includes('\0');
      return isMissing ? MISSING : { problem: `cannot be read: ${reasonOf(error)}` };
    }
  }
}
