/**
 * Finds the files of a suite. It walks the folders itself because a glob library passes over an
 * unreadable folder in silence, and that folder's pages would then be removed as stale.
 */
import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { type Report, reasonOf } from '../support/diagnostic.js';
import { fnmatch } from '../support/fnmatch.js';
import { isFolder, isInside, realPath, slashed } from '../support/paths.js';
import { compareText } from '../support/text.js';
import type { FileNames } from './suite.js';

export interface Listing extends FileNames {
  readonly name: string;
  readonly files: readonly FileNames[];
  readonly folders: readonly Listing[];
}

export interface DiscoverOptions {
  /** Whether to enter folders that start with `_`. */
  readonly private: boolean;
  readonly excludePatterns: readonly string[];
  /** Those of the patterns that also know a file by its path, if they have a slash. */
  readonly exclude?: readonly string[];
  /** Real paths of the folders that this tool writes to. */
  readonly outputFolders: readonly string[];
  readonly ignores?: (relativePath: string, isFolder: boolean) => boolean;
  /** Whether a run wrote the file, where the input folder is also an output folder. */
  readonly isGenerated?: (file: string) => boolean;
  /** The input of which the root is another version. Names and patterns go by its path. */
  readonly standsFor?: string;
  /** Opens each source, in place of the folder's own name. */
  readonly suiteName?: string;
}

export const FEATURE_FILE = /\.(?:feature|feature\.md|bddoc)$/i;
const PROSE_FILE = /\.(?:md|rst)$|^display_(?:name|order)\.txt$/i;

/** Build tools copy features to these folders, which lie beside their project file. */
const BUILD_OUTPUT = [
  { project: /\.(?:cs|fs|vb)proj$/, folders: ['bin', 'obj'] },
  { project: /(?:^|\/)pom\.xml$/, folders: ['target'] },
  { project: /(?:^|\/)build\.gradle(?:\.kts)?$/, folders: ['build'] },
];

/** The names of the folders that are skipped beside this file. */
export function buildOutputBeside(file: string): string[] {
  return BUILD_OUTPUT.find(({ project }) => project.test(file))?.folders ?? [];
}

/** As it was typed, even when it is a link. Only `.` has to be looked up. */
export function inputName(root: string, path: string): string {
  return basename(path === '.' ? root : path) || 'features';
}

/** `root` is a real path, and `path` is its name in messages. */
export function discover(
  root: string,
  path: string,
  options: DiscoverOptions,
  report: Report,
): { listing: Listing; complete: boolean } {
  const named = options.standsFor ?? root;
  const name = inputName(named, path);
  if (!statSync(root).isDirectory()) {
    const parent = options.suiteName ?? inputName(dirname(named), dirname(path));
    const files = [{ file: root, path, source: `${parent}/${name}` }];
    const folder = { file: dirname(root), path: dirname(path), source: parent, name: parent };
    return { listing: { ...folder, files, folders: [] }, complete: true };
  }
  const walk = new Walk(root, options, report, name);
  const source = options.suiteName ?? name;
  const listing = walk.folder({ file: root, path, source }, source, true);
  return { listing, complete: walk.complete };
}

function plain(pattern: string): string {
  return pattern.replaceAll('\\', '/').replace(/^\.\/|(?<=.)\/$/g, '');
}

/** Whether `exclude` names an input itself, or a folder in its `path`. */
export function isExcludedInput(root: string, path: string, exclude: readonly string[]): boolean {
  const steps = path.split('/');
  const names = [
    slashed(root),
    ...steps.map((_, at) => steps.slice(0, at + 1).join('/')),
    ...(FEATURE_FILE.test(path) ? [basename(path)] : []),
  ];
  return exclude
    .map(plain)
    .map(fnmatch)
    .some((matches) => names.some(matches));
}

class Walk {
  complete = true;
  private readonly linked = new Set<string>();
  private readonly patterns: readonly ((text: string) => boolean)[];
  private readonly filePatterns: readonly ((text: string) => boolean)[];

  constructor(
    private readonly root: string,
    private readonly options: DiscoverOptions,
    private readonly report: Report,
    private readonly ownName: string,
  ) {
    this.patterns = options.excludePatterns.map(plain).map(fnmatch);
    const withPath = options.exclude?.map(plain).filter((pattern) => pattern.includes('/'));
    this.filePatterns = withPath?.map(fnmatch) ?? [];
  }

  folder(names: FileNames, name: string, prose: boolean): Listing {
    const entries = this.entries(names);
    const holds = (wanted: string): boolean => entries.some((entry) => entry.name === wanted);
    if (holds('pyvenv.cfg')) return { ...names, name, files: [], folders: [] };
    // The pages of the Sphinx project that takes the output are no part of the suite.
    const isManual =
      holds('conf.py') && this.options.outputFolders.some((out) => isInside(names.file, out));
    const takesProse = prose && !isManual;
    const built = entries.flatMap((entry) => buildOutputBeside(entry.name));

    const files: FileNames[] = [];
    const folders: Listing[] = [];
    for (const entry of entries) {
      const child = {
        file: join(names.file, entry.name),
        source: `${names.source}/${entry.name}`,
        path: names.path === '.' ? entry.name : `${names.path}/${entry.name}`,
      };
      const leadsToFolder = entry.isDirectory() || (entry.isSymbolicLink() && isFolder(child.file));
      if (entry.name.startsWith('.') || this.excludes(child, leadsToFolder)) continue;
      if (leadsToFolder) {
        if (!built.includes(entry.name) && this.enters(entry, child.file))
          folders.push(this.folder(child, entry.name, takesProse));
      } else if (FEATURE_FILE.test(entry.name) || (takesProse && PROSE_FILE.test(entry.name))) {
        if (!this.options.isGenerated?.(child.file)) files.push(child);
      }
    }
    return { ...names, name, files, folders };
  }

  private entries({ file, path }: FileNames): Dirent[] {
    try {
      const entries = readdirSync(file, { withFileTypes: true });
      return entries.sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      this.complete = false;
      this.report({ path, severity: 'error', message: `cannot be listed: ${reasonOf(error)}` });
      return [];
    }
  }

  private skipsName(name: string): boolean {
    return /^\.|^node_modules$/.test(name) || (name.startsWith('_') && !this.options.private);
  }

  private enters(entry: Dirent, file: string): boolean {
    const real = entry.isSymbolicLink() ? realPath(file) : file;
    if (this.skipsName(entry.name) || this.options.outputFolders.includes(real)) return false;
    if (!entry.isSymbolicLink()) return true;
    // A link to a folder that is listed anyway would repeat its pages, or never end.
    const steps = relative(this.root, real).split(sep);
    const listed = isInside(this.root, real) && !steps.some((step) => this.skipsName(step));
    const seen = [...this.linked].some((target) => isInside(target, real));
    if (listed || seen || isInside(real, this.root)) return false;
    this.linked.add(real);
    return true;
  }

  private excludes({ file, source, path }: FileNames, isFolder: boolean): boolean {
    if (this.patterns.length === 0 && !this.options.ignores) return false;
    const inside = slashed(relative(this.root, file));
    // A folder's title and order are no pages, so patterns do not apply to them.
    const names = /\.txt$/i.test(file) ? [] : [basename(file)];
    const absolute = slashed(join(this.options.standsFor ?? this.root, inside));
    const paths = [absolute, source, path, inside];
    // A pattern that hides a part of a suite alone must also hide it among others.
    if (this.options.suiteName) paths.push(`${this.ownName}/${inside}`);
    const own = isFolder ? paths : names;
    return (
      this.patterns.some((matches) => own.some(matches)) ||
      (names.length > 0 && this.filePatterns.some((matches) => paths.some(matches))) ||
      (this.options.ignores?.(inside, isFolder) ?? false)
    );
  }
}
