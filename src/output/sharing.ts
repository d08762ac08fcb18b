/** Several runs in one folder: which lists are this run's, and which files another run needs. */

import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { digestOf } from '../markup/seal.js';
import { FEATURE_FILE } from '../suite/discover.js';
import { foldedName } from '../suite/page-names.js';
import type { Diagnostic } from '../support/diagnostic.js';
import type { OutputFile } from '../support/output-file.js';
import type { Destination, Run } from './destination.js';
import { SEVERAL_SUITES } from './destination.js';
import { entryAt, plainContentOf } from './disk.js';
import { type Digests, merged, type RunList } from './lists.js';
import { withLabelsOf } from './shared-labels.js';

export type Remark = Pick<Diagnostic, 'severity' | 'message' | 'hint'>;

const ONLY_RUN: Run = { input: '', top: '', selection: '', sources: '' };

export class Sharing {
  readonly run: Run;
  /** The lists that this run's list replaces, and all that they name. */
  readonly earlier: readonly RunList[];
  readonly before: Digests;
  private readonly others: readonly RunList[];
  private readonly othersNames = new Map<string, string[]>();
  private readonly inputs = new Map<string, boolean>();

  constructor(
    private readonly destination: Destination,
    lists: readonly RunList[],
  ) {
    this.run = destination.suite?.run ?? ONLY_RUN;
    this.earlier = lists.filter((list) => this.continues(list));
    this.others = lists.filter((list) => !this.earlier.includes(list));
    this.before = merged(this.earlier.map(({ files }) => files));
    for (const name of this.others.flatMap(({ files }) => [...files.keys()])) {
      const key = foldedName(name);
      this.othersNames.set(key, [...(this.othersNames.get(key) ?? []), name]);
    }
  }

  /** On a disk that ignores case, another run may know the file by another spelling. */
  isNeededByOthers(name: string): boolean {
    const inode = (spelling: string) => entryAt(join(this.destination.folder, spelling))?.ino;
    const spellings = this.othersNames.get(foldedName(name)) ?? [];
    return spellings.some((other) => other === name || inode(other) === inode(name));
  }

  /** The page that serves both runs, where another made the same one under its own labels. */
  joint(file: OutputFile): OutputFile | undefined {
    const { name } = file;
    const isPeer = ({ files, sources }: RunList): boolean =>
      files.has(name) && sources === this.run.sources;
    if (!('content' in file) || !this.others.some(isPeer)) return undefined;
    const present = plainContentOf(join(this.destination.folder, name));
    const content = present && withLabelsOf(name, Buffer.from(file.content).toString(), present);
    return content ? { name, content } : undefined;
  }

  /** What is to be said against replacing `content`, if another run put it there. */
  objection(file: OutputFile, content: Buffer): Remark | undefined {
    const { name } = file;
    const holders = this.others.filter((list) => list.files.has(name) && this.hasInput(list));
    if (holders.length === 0) return undefined;
    const digest = digestOf(name, content);
    const writer = holders.find(({ files }) => files.get(name)?.includes(digest));
    const other = writer ?? holders.find(({ files }) => files.get(name)?.length === 0);
    if (!other) return undefined;

    const mine = this.before.get(name);
    if (other.input === this.run.input) {
      // The source has changed, and the other run will want the new text too.
      const isNewer = 'copyFrom' in file || (mine && other.sources !== this.run.sources);
      if (isNewer || !writer) return undefined;
    }
    // Both made this text, and a new report or option may be about to reach the other run too.
    const agreed = mine?.includes(digest) && !this.hasSameTop(other);
    // Then, or with no digest to go by, the other run will find a real conflict in its turn.
    if (agreed || !writer || this.hasSameTop(other) || this.destination.force) {
      if (!/\.(?:rst|md)$/.test(name)) return undefined;
      const hint = agreed
        ? 'repeat that run with the same options and reports, or give each run its own output folder'
        : 'give each run its own -N and -G, or its own output folder';
      return { severity: 'warning', message: `this replaces the page of ${title(other)}`, hint };
    }
    return {
      severity: 'error',
      message: `${title(other)} wrote other content to this file, so nothing was written`,
      hint:
        'give each run its own output folder, or its own -G if this is the glossary; ' +
        'pass --force if this run should win',
    };
  }

  /** Runs that cannot come back to remove their pages. */
  abandoned(): RunList[] {
    const { folder } = this.destination;
    const hasPages = ({ files }: RunList): boolean =>
      [...files.keys()].some((name) => name.endsWith('.rst') && existsSync(join(folder, name)));
    return this.others.filter((list) => !this.hasInput(list) && hasPages(list));
  }

  /** It is the same run when only its top page's name, its options, or its input's place changed. */
  private continues(list: RunList): boolean {
    const { input, selection } = this.run;
    if (this.destination.kind === 'scratch') return true;
    if (this.destination.kind === 'site') return list.input === '' && list.top === '';
    if (list.input === input) return this.hasSameTop(list) || list.selection === selection;
    const isRegrouped =
      list.input === SEVERAL_SUITES || this.destination.suite?.parts?.includes(list.input);
    return this.hasSameTop(list) && (isRegrouped || !this.hasInput(list));
  }

  private hasSameTop({ top, files }: RunList): boolean {
    return top ? foldedName(top) === foldedName(this.run.top) : files.has(this.run.top);
  }

  private hasInput({ input }: RunList): boolean {
    if (input === SEVERAL_SUITES) return true;
    const known =
      this.inputs.get(input) ?? mayHoldFeatures(resolve(this.destination.folder, input));
    this.inputs.set(input, known);
    return known;
  }
}

/** A move under version control leaves a folder behind that holds step code or caches. */
function mayHoldFeatures(path: string): boolean {
  if (!existsSync(path)) return false;
  try {
    return readdirSync(path, { withFileTypes: true }).some((entry) =>
      entry.isDirectory()
        ? !entry.name.startsWith('.') && mayHoldFeatures(join(path, entry.name))
        : entry.isSymbolicLink() || FEATURE_FILE.test(entry.name),
    );
  } catch {
    return true;
  }
}

export function title({ input, top }: RunList): string {
  return `the run on ${input || '.'}${top && ` with -N ${top.replace(/\.rst$/, '')}`}`;
}
