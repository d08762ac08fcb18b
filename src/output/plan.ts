/** Compares what a run made with what the output folder holds. It changes nothing. */
import { join } from 'node:path';
import { digestOf } from '../markup/seal.js';
import { foldedName, PRIVATE_FOLDER } from '../suite/page-names.js';
import type { Diagnostic } from '../support/diagnostic.js';
import type { OutputFile } from '../support/output-file.js';
import { type Destination, shownName } from './destination.js';
import { bytesOf, contentOf, entryAt, insideTest, plainContentOf } from './disk.js';
import { type Copy, copyOf } from './kept.js';
import { listOf, merged, type RunList, readLists } from './lists.js';
import { isPageName, isSitePart } from './marks.js';
import { copiesToMove } from './migrations.js';
import { isSameText, Ownership, type Standing } from './ownership.js';
import { type Remark, Sharing, title } from './sharing.js';
import { findUnlisted, unlistedOfSite, unusedFiles } from './unlisted.js';
import { isReservedName } from './windows.js';

export interface Plan {
  readonly copies: readonly Copy[];
  /** Earlier copies in the output folder, which are among `copies`. */
  readonly moved: readonly string[];
  readonly changed: readonly OutputFile[];
  readonly stale: readonly string[];
  /** The run's list while it writes and once it has ended, and the lists that these replace. */
  readonly lists?: {
    readonly during: RunList;
    readonly after: RunList;
    readonly replaced: readonly string[];
  };
  /** With an error among them, the plan must not be carried out. */
  readonly diagnostics: readonly Diagnostic[];
}

const refusal = (reason: string, hint?: string): Remark => ({
  severity: 'error',
  message: `${reason}, so nothing was written`,
  hint,
});
const warning = (message: string, hint: string): Remark => ({ severity: 'warning', message, hint });

const LEADS_OUTSIDE = refusal('this path leads out of the output folder');
const RESERVED = refusal('Windows does not allow this file name', 'choose another name');
const NOT_A_FILE = refusal('this is a folder, or a file that cannot be read', 'move it away');
const FOREIGN = refusal(
  'gherkindoc did not write this file',
  'choose another name or folder, or pass --force to overwrite it',
);
const REPLACED = warning(
  'this file was put in place of a generated page, and it stays',
  'delete it, or pass --force, to get the generated page back',
);
const NOT_PROVEN = warning(
  'no page needs this file, but it stays, as nothing proves that gherkindoc wrote it',
  'delete it if it is not yours',
);
const ORPHAN = warning(
  'no list and no other page names this generated page, so it stays',
  'delete it if its feature is gone',
);

export function planOutput(files: readonly OutputFile[], destination: Destination): Plan {
  return new Planner(files, destination).plan();
}

class Planner {
  private readonly ownership: Ownership;
  private readonly sharing: Sharing;
  private readonly staysInside: (name: string) => boolean;
  private readonly wanted: ReadonlySet<string>;
  private readonly copies: Copy[] = [];
  private readonly changed: OutputFile[] = [];
  private readonly stale = new Map<string, readonly string[]>();
  private readonly after = new Map<string, readonly string[]>();
  private readonly errors: Diagnostic[] = [];
  /** Warnings about changes, which a refused run does not make. */
  private readonly notices: Diagnostic[] = [];

  constructor(
    private readonly files: readonly OutputFile[],
    private readonly destination: Destination,
  ) {
    const lists = destination.kind === 'file' ? [] : readLists(destination.folder);
    this.ownership = new Ownership(destination, lists);
    this.sharing = new Sharing(destination, lists);
    this.staysInside = insideTest(destination.folder);
    this.wanted = new Set(files.map(({ name }) => name));
  }

  plan(): Plan {
    const { changed, sharing } = this;
    for (const name of this.unwanted()) this.retire(name);
    const respelled = new Set([...this.stale.keys()].map(foldedName));
    for (const file of this.files) {
      if (isReservedName(file.name)) this.say(file.name, RESERVED);
      else if (this.staysInside(file.name)) this.place(file, respelled.has(foldedName(file.name)));
      else this.say(file.name, LEADS_OUTSIDE);
    }
    if (!this.staysInside(`${PRIVATE_FOLDER}/x`)) this.say(PRIVATE_FOLDER, LEADS_OUTSIDE);
    for (const list of sharing.abandoned()) {
      const message = `the input of ${title(list)} is gone, and its pages stay`;
      const hint =
        'run on its new place with the same -N, or delete the pages that this file lists';
      this.say(list.name, warning(message, hint));
    }

    const after = listOf(sharing.run, this.after);
    const during = listOf(sharing.run, merged([sharing.before, this.stale, this.after]));
    const replaced = sharing.earlier.map(({ name }) => name).filter((name) => name !== after.name);
    const lists = this.destination.kind === 'file' ? undefined : { during, after, replaced };
    const diagnostics = this.errors.length > 0 ? this.refusals() : this.notices;
    const { copies: earlier, old: moved } = copiesToMove(this.destination);
    const copies = [...earlier, ...this.copies];
    return { copies, moved, changed, stale: [...this.stale.keys()], lists, diagnostics };
  }

  /** A listing is refused along with its page, and the page is what a user knows. */
  private refusals(): Diagnostic[] {
    const listings = shownName(this.destination, `${PRIVATE_FOLDER}/`);
    const visible = this.errors.filter(({ path }) => !path.startsWith(listings));
    return visible.length > 0 ? visible : this.errors;
  }

  private unwanted(): string[] {
    const { folder, kind, suite } = this.destination;
    const listed = [...this.sharing.before].filter(([name]) => !this.wanted.has(name));
    if (suite && !suite.complete) {
      for (const [name, digests] of listed) this.after.set(name, digests);
      return [];
    }
    const unlisted = suite && findUnlisted(folder, suite, this.wanted, this.ownership);
    for (const name of unlisted?.orphans ?? []) this.say(name, ORPHAN);
    const isLost = kind === 'site' && this.sharing.earlier.length === 0;
    const ofSite = isLost ? unlistedOfSite(folder, this.wanted, this.ownership) : [];
    const names = [...listed.map(([name]) => name), ...(unlisted?.stale ?? []), ...ofSite].filter(
      (name) => this.staysInside(name) && !this.sharing.isNeededByOthers(name),
    );
    if (!suite) return names;
    return [...names, ...unusedFiles(folder, this.wanted, new Set(names), this.ownership)];
  }

  private retire(name: string): void {
    const content = plainContentOf(join(this.destination.folder, name));
    const standing = content ? this.ownership.standing(name, content) : 'foreign';
    if (!content || standing === 'foreign') return;
    if (!this.ownership.isFromARun(name, content)) {
      this.say(name, NOT_PROVEN);
      return;
    }
    // Among the features, a user may have moved an image to the place of its copy.
    const mayBeSource = this.destination.suite?.run.input === '' && !/^\.|\.rst$/.test(name);
    if (standing !== 'ours' || mayBeSource) this.keep(name, content, standing, 'removed');
    this.stale.set(name, standing === 'ours' ? [digestOf(name, content)] : []);
  }

  /** `isRespelled`: a stale name differs only in case, and may be this very file. */
  private place(own: OutputFile, isRespelled: boolean): void {
    const joint = this.sharing.joint(own);
    const file = joint ?? own;
    const { name } = file;
    const path = join(this.destination.folder, name);
    if ('copyFrom' in file && file.copyFrom === path) return;
    const next = bytesOf(file);
    const entry = entryAt(path);
    const content = entry?.isFile() ? contentOf(path) : undefined;
    const present = entry?.isSymbolicLink() ? contentOf(path) : content;
    const isCurrent = present && next && isSameText(present, next);
    if (isCurrent && !(isRespelled && content)) {
      this.leave(name, content);
    } else if (entry && !content && !entry.isSymbolicLink()) {
      this.say(name, NOT_A_FILE);
    } else if (!entry || isCurrent || joint || this.clears(file, content, next)) {
      // Text is encoded once. A copy is read again when it is due, so that none stays in memory.
      this.changed.push('content' in file && next ? { name, content: next } : file);
      this.after.set(name, next ? [digestOf(name, next)] : []);
    }
  }

  /** A file that already holds the right bytes is not made ours by that. */
  private leave(name: string, content: Buffer | undefined): void {
    if (!content) return;
    const isOfSite = this.destination.kind === 'site' && isSitePart(name);
    if (isOfSite || this.ownership.isFromARun(name, content)) {
      this.after.set(name, [digestOf(name, content)]);
    } else if (this.sharing.before.has(name)) {
      this.after.set(name, []);
    }
  }

  /** Whether what stands in a file's way may go. A link has no `content`, and its target stays. */
  private clears(file: OutputFile, content: Buffer | undefined, next?: Buffer): boolean {
    const { name } = file;
    const { kind, force } = this.destination;
    const standing = content ? this.ownership.standing(name, content, next) : 'foreign';
    if (standing === 'foreign' && !force) {
      const digests = this.sharing.before.get(name);
      const wasOurs = digests || (name === 'index.html' && this.ownership.isOurSite());
      const yields = kind === 'site' && wasOurs && isPageName(name);
      if (yields) this.after.set(name, digests ?? []);
      this.say(name, yields ? REPLACED : FOREIGN);
      return false;
    }
    if (!content) return true;
    const objection = this.sharing.objection(file, content);
    if (objection) this.say(name, objection);
    if (standing !== 'ours') this.keep(name, content, standing, 'written again');
    return true;
  }

  private keep(name: string, content: Buffer, standing: Standing, fate: string): void {
    const copy = copyOf(this.destination, name, content);
    this.copies.push(copy);
    if (standing !== 'edited') return;
    const message = `this file was changed after gherkindoc wrote it, and is ${fate}`;
    const hint = `the changed file is kept as ${copy.path}`;
    this.say(name, warning(message, hint));
  }

  private say(name: string, remark: Remark): void {
    const diagnostic = { path: shownName(this.destination, name), ...remark };
    (remark.severity === 'error' ? this.errors : this.notices).push(diagnostic);
  }
}
