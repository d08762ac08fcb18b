/** Copies the features of a commit to a scratch folder, where they are read like any others. */
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { buildOutputBeside, FEATURE_FILE } from '../../suite/discover.js';
import { groupBy } from '../../support/collections.js';
import { isInside, slashed } from '../../support/paths.js';
import { checkedOut } from './checkout.js';
import { Repository, type TreeEntry } from './repository.js';

/** Beside features, the files that pages show and those that decide how a folder is read. */
const OTHER_INPUT =
  /\.(?:md|rst)$|(?:^|\/)(?:display_name\.txt|featurebook\.json|\.featurebookignore|pyvenv\.cfg|conf\.py)$/i;

function isInput(place: string): boolean {
  return FEATURE_FILE.test(place) || OTHER_INPUT.test(place) || buildOutputBeside(place).length > 0;
}

/** Ends a circle of links, as the system does. */
const MAX_LINK_DEPTH = 40;

/**
 * The text of a feature file that stands for a submodule which cannot be read. If discovery finds
 * it, the submodule is a part of the suite and no option excludes it.
 */
export const MISSING_SUBMODULE = '(a missing submodule)';

interface Entry extends TreeEntry {
  readonly repository: Repository;
  /** From the top of the outermost repository. */
  readonly place: string;
}

export class Snapshot {
  /** Links to places that git does not hold. They lead to what is there today. */
  readonly outwardLinks: string[] = [];
  /** Links to places that exist today, but that the commit does not have. */
  readonly emptyLinks: string[] = [];
  private entries: Entry[];
  private readonly written = new Set<string>();
  /** By a link's place, where it would lead in the working tree. */
  private readonly targets = new Map<string, string>();

  constructor(
    private readonly repository: Repository,
    commit: string,
    private readonly folder: string,
  ) {
    this.entries = entriesOf(repository, commit, '');
  }

  featurePaths(): string[] {
    return this.entries.map(({ place }) => place).filter((place) => FEATURE_FILE.test(place));
  }

  /** Whether the commit has anything at `path`, or a link or submodule on the way there. */
  mayHold(path: string): boolean {
    return this.entries.some((entry) => concerns(entry, path));
  }

  /** Copies what lies at `path`, with all that its links lead to. Undefined if there is nothing. */
  copy(path: string): string | undefined {
    const { top } = this.repository;
    this.copyFiles(path, 0, new Set());
    // Links come last, so that nothing is written through one.
    for (const place of this.targets.keys()) this.fileFor(place);
    for (const [place, target] of this.targets) {
      const isHeld = isInside(top, target);
      if (!isHeld) this.outwardLinks.push(place);
      const copied = isHeld ? join(this.folder, relative(top, target)) : target;
      symlinkSync(copied, join(this.folder, place));
    }
    for (const [place, target] of this.targets) {
      if (existsSync(target) && !existsSync(join(this.folder, place))) this.emptyLinks.push(place);
    }
    const copy = join(this.folder, path);
    return existsSync(copy) ? copy : undefined;
  }

  private copyFiles(path: string, depth: number, visited: Set<string>): void {
    if (depth > MAX_LINK_DEPTH || visited.has(path)) return;
    visited.add(path);
    this.openSubmodules(path);
    const { top } = this.repository;
    const entries = this.entries.filter((entry) => concerns(entry, path));
    if (entries.some(({ place }) => isBelow(path, place))) {
      mkdirSync(join(this.folder, path), { recursive: true });
    }
    const wanted = entries.filter(
      ({ type, place }) =>
        !this.written.has(place) && (type === 'link' || place === path || isInput(place)),
    );
    for (const [repository, group] of groupBy(wanted, (entry) => entry.repository)) {
      const contents = repository.contents(group);
      for (const [index, { type, place }] of group.entries()) {
        const content = contents[index] ?? '';
        this.written.add(place);
        if (type === 'file') writeFileSync(this.fileFor(place), content);
        else this.targets.set(place, resolve(top, dirname(place), content.toString()));
      }
    }
    for (const { place } of entries) {
      const target = this.targets.get(place);
      if (!target || !isInside(top, target)) continue;
      const rest = isBelow(place, path) ? path.slice(place.length) : '';
      this.copyFiles(slashed(relative(top, target + rest)), depth + 1, visited);
    }
  }

  /** Puts the entries of each submodule at or around `path` in its place. */
  private openSubmodules(path: string): void {
    const isWanted = (entry: Entry): boolean => entry.type === 'submodule' && concerns(entry, path);
    while (this.entries.some(isWanted)) {
      this.entries = this.entries.flatMap((entry) => {
        if (!isWanted(entry)) return entry;
        const folder = join(this.repository.top, entry.place);
        const inner = Repository.holding(folder);
        if (inner instanceof Repository && inner.top === folder && inner.commitOf(entry.id)) {
          return entriesOf(inner, entry.id, `${entry.place}/`);
        }
        const missing = isBelow(entry.place, path) ? path : entry.place;
        writeFileSync(this.fileFor(`${missing}/submodule.feature`), MISSING_SUBMODULE);
        return [];
      });
    }
  }

  private fileFor(place: string): string {
    const file = join(this.folder, place);
    mkdirSync(dirname(file), { recursive: true });
    return file;
  }
}

function entriesOf(repository: Repository, commit: string, prefix: string): Entry[] {
  return checkedOut(repository, commit)
    .filter(({ path }) => !/(?:^|[\\/])\.\.(?:[\\/]|$)/.test(path))
    .map((entry) => ({ ...entry, repository, place: prefix + entry.path }));
}

/** The top of the repository is the empty path. */
function isBelow(folder: string, path: string): boolean {
  return folder === '' || path.startsWith(`${folder}/`);
}

function concerns({ type, place }: Entry, path: string): boolean {
  return place === path || isBelow(path, place) || (type !== 'file' && isBelow(place, path));
}
