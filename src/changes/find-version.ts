/** Finds another version of the input, in a folder or in a git revision. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { featuresBelow } from '../suite/other-suites.js';
import { best, groupBy, only } from '../support/collections.js';
import { type Report, UsageError } from '../support/diagnostic.js';
import {
  isFile,
  isFolder,
  isInside,
  realPath,
  resolveTyped,
  shownPath,
  slashed,
} from '../support/paths.js';
import { GitError, Repository } from './git/repository.js';
import { Snapshot } from './git/snapshot.js';

export interface InputPlace {
  /** Real paths. */
  readonly cwd: string;
  readonly input: string;
  readonly gherkinPath: string;
  /** Set for one of several suites. What lies elsewhere in a version may be another of them. */
  readonly suiteName?: string;
  /** The folder that holds them all. */
  readonly around?: string;
}

export interface FoundVersion {
  /** The real path that stands for the input. Undefined when the version has no such thing. */
  readonly copy?: string;
  readonly label: string;
  readonly commit?: string;
}

/** A revision's files are copied into `scratch`, which the caller removes. */
export function findVersion(
  name: string,
  place: InputPlace,
  scratch: string,
  report: Report,
): FoundVersion {
  if (!name.trim()) throw new UsageError('an empty name is neither a folder nor a git revision');
  const folder = resolveTyped(place.cwd, name);
  const repositories = repositoriesOf(place);
  const [revision] = (repositories instanceof GitError ? [] : repositories).flatMap(
    (repository) => {
      const commit = repository.commitOf(name);
      return commit ? [{ repository, commit }] : [];
    },
  );
  if (place.suiteName && !revision && isFolder(folder)) {
    return { copy: inProjectCopy(folder, place), label: basename(folder) };
  }
  const copy = existsSync(folder) ? inFolder(realPath(folder), place) : undefined;
  if (copy && !revision) return { copy, label: basename(folder) };
  if (copy && holdsFeatures(copy)) {
    const advice = `write "./${name}" for the folder, or "${name}~0" for the revision`;
    throw new UsageError(`"${name}" is both a folder and a git revision; ${advice}`);
  }
  if (!revision) throw new UsageError(whyNotFound(name, repositories));
  const { repository, commit } = revision;
  const snapshot = new Snapshot(repository, commit, scratch);
  const path = shownPath(place.cwd, resolveTyped(place.cwd, place.gherkinPath));
  const warn = (message: string): void => report({ path, severity: 'warning', message });

  const held = pathsIn(repository, place).find((each) => snapshot.mayHold(each));
  const former = place.suiteName
    ? held
    : (held ?? formerPath(snapshot.featurePaths(), repository.top, place.input));
  if (held === undefined && former !== undefined) {
    warn(`${name} does not have this, so ${former || 'its top folder'} is compared in its place`);
  }
  const copied = former === undefined ? undefined : snapshot.copy(former);
  for (const link of snapshot.outwardLinks) {
    warn(
      `in ${name}, the link ${link} leaves the repository, so its target is read as it is today`,
    );
  }
  for (const link of snapshot.emptyLinks) {
    warn(`in ${name}, the link ${link} leads to nothing that git holds, so its features are new`);
  }
  return { copy: copied && realPath(copied), label: name, commit: commit.slice(0, 10) };
}

/** The folder that `name` stands for, if any. Inside the input, it is no part of the suite. */
export function versionFolders(name: string | undefined, cwd: string): string[] {
  const folder = name && resolveTyped(cwd, name);
  return folder && featuresBelow(folder).length > 0 ? [folder] : [];
}

/** A folder is a copy of the input itself, or of the project around it. */
function inFolder(folder: string, { cwd, input, gherkinPath }: InputPlace): string | undefined {
  const typed = resolveTyped(cwd, gherkinPath);
  const isOneFile = isFile(input);
  if (isFile(folder)) return isOneFile ? folder : undefined;
  // The project may start at any folder above the input, so the longest ending of its path counts.
  const steps = typed.split(sep).slice(1);
  const path = steps
    .map((_, at) => join(...steps.slice(at)))
    // A suite may have a subfolder of its own name, and then so has its copy.
    .find((ending) => existsSync(join(folder, ending)) && !existsSync(join(input, ending)));
  if (path && (isOneFile || !isCopyOf(input, folder, join(folder, path))))
    return realPath(join(folder, path));
  return isOneFile ? undefined : folder;
}

/** For several suites, a folder is a copy of the one that holds them, or of a folder above that. */
function inProjectCopy(folder: string, { input, around = input }: InputPlace): string | undefined {
  for (let top = around; top !== dirname(top); top = dirname(top)) {
    const copy = join(folder, relative(top, input));
    if (existsSync(copy)) return realPath(copy);
  }
  return undefined;
}

/** Whether `folder` has more of the input's files than its `subfolder` has. */
function isCopyOf(input: string, folder: string, subfolder: string): boolean {
  const present = featuresBelow(input);
  const countIn = (copy: string): number =>
    present.filter((file) => existsSync(join(copy, file))).length;
  return countIn(folder) > countIn(subfolder);
}

function holdsFeatures(path: string): boolean {
  return isFile(path) || featuresBelow(path).length > 0;
}

/** For features in a submodule, a revision is first sought where the user stands, as git does. */
function repositoriesOf({ cwd, input, gherkinPath }: InputPlace): Repository[] | GitError {
  let folder = input;
  while (!existsSync(folder) || isFile(folder)) folder = dirname(folder);
  const own = Repository.holding(folder);
  if (own instanceof GitError) {
    // The input may be a link that leaves the repository.
    const around = Repository.holding(cwd);
    const holdsLink =
      around instanceof Repository && isInside(around.top, resolveTyped(cwd, gherkinPath));
    return holdsLink ? [around] : own;
  }
  const repositories = [own];
  for (let inner: Repository | undefined = own; inner && !isInside(inner.top, cwd); ) {
    inner = inner.superproject();
    if (inner) repositories.unshift(inner);
  }
  return repositories;
}

/** As it was typed first, since a link on the way may have led elsewhere in the revision. */
function pathsIn({ top }: Repository, { cwd, input, gherkinPath }: InputPlace): string[] {
  return [resolveTyped(cwd, gherkinPath), input]
    .filter((path) => isInside(top, path))
    .map((path) => slashed(relative(top, path)));
}

/** The folder that held at least half of its features under the paths that the input has today. */
function formerPath(paths: readonly string[], top: string, input: string): string | undefined {
  // A file that is still in its old place belongs to another suite.
  const gone = paths.filter((path) => !existsSync(join(top, path)));
  if (isFile(input)) return only(gone.filter((path) => basename(path) === basename(input)));
  const present = new Set(featuresBelow(input));
  const folders = gone.flatMap((path) => {
    const steps = path.split('/');
    return steps.flatMap((_, at) =>
      present.has(steps.slice(at).join('/')) ? [steps.slice(0, at).join('/')] : [],
    );
  });
  const votes = [...groupBy(folders, (folder) => folder)];
  const [folder, matches = []] = only(best(votes, ([, each]) => each.length)) ?? [];
  const held = paths.filter((path) => !folder || path.startsWith(`${folder}/`));
  return matches.length * 2 >= held.length ? folder : undefined;
}

function whyNotFound(name: string, repositories: readonly Repository[] | GitError): string {
  if (repositories instanceof GitError) {
    return `"${name}" is not a folder of features, and cannot be a revision: ${repositories.message}`;
  }
  const neither = `"${name}" is neither a folder of features nor a git revision`;
  if (name.startsWith('-')) return neither;
  if (/[^./]\.\.+[^./]/.test(name)) return `${neither}; name one revision, not a range`;
  if (repositories.some((repository) => repository.isShallow())) {
    const advice = 'run "git fetch --unshallow --tags", or in GitHub Actions set fetch-depth: 0';
    return `${neither} of this shallow clone; to get the whole history, ${advice}`;
  }
  const remote = `origin/${name}`;
  const isRemote = repositories.some((repository) => repository.commitOf(remote));
  return isRemote ? `${neither}; did you mean "${remote}"?` : neither;
}
