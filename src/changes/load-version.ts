import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, relative } from 'node:path';
import { readBookIgnore } from '../suite/featurebook.js';
import { type NotInput, notInputOf, readSuite, type SuiteOptions } from '../suite/load.js';
import { ownSettings } from '../suite/members.js';
import { type Folder, featureFiles, type Suite } from '../suite/suite.js';
import { type Diagnostic, type Report, UsageError } from '../support/diagnostic.js';
import { isInside, realPath, resolveTyped, shownPath } from '../support/paths.js';
import { count } from '../support/text.js';
import type { Comparison, UncomparedFile, Version } from './changes.js';
import { compareVersions } from './compare.js';
import { documentsOf } from './documents.js';
import { type FoundVersion, findVersion } from './find-version.js';
import { notCheckedOut } from './git/checkout.js';
import { MISSING_SUBMODULE } from './git/snapshot.js';

interface NamedVersion extends Version, FoundVersion {}

/** Compares the revision or folder `name` with another, or with the suite as it is on disk. */
export async function changesSince(
  name: string,
  newer: Suite | string,
  settings: SuiteOptions,
  notInput: NotInput,
  report: Report,
): Promise<Comparison> {
  if (settings.members) return changesInEach(name, newer, settings, notInput, report);
  const current =
    typeof newer === 'string'
      ? await loadVersion(newer, settings, notInput, report)
      : versionOf(newer);
  // The past cannot be mended: its errors only warn, and its doubts about single lines are dropped.
  const old = await loadVersion(name, settings, notInput, (problem) => {
    if (problem.severity === 'error' || !problem.line) report({ ...problem, severity: 'warning' });
  });
  if (
    !settings.suiteName &&
    [old, current].every(({ unfiltered }) => featureFiles(unfiltered).length === 0)
  ) {
    throw new UsageError(`neither version has features in ${current.root.path}`);
  }
  const names = { since: old.label, commit: old.commit };
  if (typeof newer === 'string') return { ...names, ...compareVersions(old, current) };

  const absent = notCheckedOut(settings.input, old.commit);
  const comparison = compareVersions(...againstDisk(old, current, settings.input, absent));
  const outside = await changedOutside(absent, settings, notInput, report);
  return { ...names, ...comparison, uncompared: [...comparison.uncompared, ...outside] };
}

/** Each suite is compared with its own earlier version. A manifest has none. */
async function changesInEach(
  name: string,
  newer: Suite | string,
  settings: SuiteOptions,
  notInput: NotInput,
  report: Report,
): Promise<Comparison> {
  const { members = [], input: around } = settings;
  const all: Comparison[] = [];
  for (const member of members.filter(({ siteUrl }) => !siteUrl)) {
    const own = { ...ownSettings(settings, member), around };
    const side =
      typeof newer === 'string' ? newer : newer.members?.find((it) => it.member === member);
    if (side)
      all.push(await changesSince(name, side, own, notInputOf(member, members, notInput), report));
  }
  const [first] = all;
  if (!first) throw new UsageError('only a suite with a "gherkinPath" has versions to compare');
  return {
    ...first,
    changes: all.flatMap(({ changes }) => changes),
    documents: all.flatMap(({ documents }) => documents),
    uncompared: all.flatMap(({ uncompared }) => uncompared),
    newlyHidden: all.reduce((sum, { newlyHidden }) => sum + newlyHidden, 0),
  };
}

/** A file is not removed because the checkout is sparse, nor a document because it was not read. */
function againstDisk(
  old: Version,
  current: Version,
  input: string,
  absent: ReadonlyMap<string, boolean>,
): [Version, Version] {
  const inInput = (file: { path: string }): string => posix.relative(current.root.path, file.path);
  const read = new Set(documentsOf(current.unfiltered).map(inInput));
  const unread = documentsOf(old.unfiltered).filter((file) => {
    const place = inInput(file);
    return absent.has(place) || (!read.has(place) && existsSync(join(input, place)));
  });
  const unknownPaths = [...current.unknownPaths, ...unread.map((file) => file.path)];
  return [withFiles(old, (file) => !absent.has(inInput(file))), { ...current, unknownPaths }];
}

/** What a sparse checkout leaves out and is new or edited. Only `HEAD` tells which the pages would show. */
async function changedOutside(
  absent: ReadonlyMap<string, boolean>,
  settings: SuiteOptions,
  notInput: NotInput,
  report: Report,
): Promise<UncomparedFile[]> {
  if (![...absent.values()].includes(true)) return [];
  const { root } = await loadVersion('HEAD', settings, notInput, () => {});
  const files = [...featureFiles(root), ...documentsOf(root)].filter(({ path }) =>
    absent.get(posix.relative(root.path, path)),
  );
  if (files.length > 0) {
    const message = `the sparse checkout leaves out ${count(files.length, 'file')} that may have changed`;
    const hint = 'gherkindoc diff --to HEAD compares all files';
    report({ path: root.path, severity: 'warning', message, hint });
  }
  return files.map(({ source, path }) => ({ source, path, unreadable: 'new' }));
}

/** Reads a revision or a folder with the options of the input, and under the input's names. */
async function loadVersion(
  name: string,
  settings: SuiteOptions,
  notInput: NotInput,
  report: Report,
): Promise<NamedVersion> {
  const scratch = realPath(mkdtempSync(join(tmpdir(), 'gherkindoc-')));
  try {
    const found = findVersion(name, settings, join(scratch, 'revision'), report);
    const { cwd, gherkinPath } = settings;
    const path = shownPath(cwd, resolveTyped(cwd, gherkinPath));
    const empty = join(scratch, 'empty');
    mkdirSync(empty);
    const problems: Diagnostic[] = [];
    const note: Report = (problem) => void problems.push(problem);
    // A comparison has no use for the meanings of tags.
    const reading = { ...settings, tagDictionary: undefined };
    const copy = found.copy ?? empty;
    // What is no input today, such as the output folder, was none in its place in the copy.
    const inCopy = notInput.folders
      .filter((folder) => isInside(settings.input, folder))
      .map((folder) => join(copy, relative(settings.input, folder)));
    const skipped = { ...notInput, folders: [...notInput.folders, ...inCopy] };
    const suite = await readSuite(reading, skipped, note, copy);

    const standIns = featureFiles(suite.unfiltered).filter(
      ({ text }) => text === MISSING_SUBMODULE,
    );
    const submodules = standIns.map((file) => posix.dirname(file.path));
    const isReal = (file: { path: string }): boolean =>
      !standIns.some((it) => it.path === file.path);
    const located = (inInput: string): string =>
      found.commit || !found.copy
        ? `${name}:${inInput}`
        : shownPath(cwd, join(found.copy, relative(path, inInput)));
    for (const problem of problems.filter(isReal))
      report({ ...problem, path: located(problem.path) });
    for (const folder of submodules) {
      const message = 'this clone lacks that commit of the submodule, so it is not compared';
      const hint = 'run "git submodule update --init", and "git fetch" in the submodule';
      report({ path: located(folder), severity: 'warning', message, hint });
    }
    if (featureFiles(suite.unfiltered).length === 0) {
      report({ path, severity: 'warning', message: `${name} has no features here` });
    }
    // What the input's ignore file hides today must not come to light as removed.
    const ignores = await readBookIgnore(settings.input, false, settings.encoding);
    const keeps = (file: { path: string }): boolean =>
      isReal(file) && !ignores?.(posix.relative(path, file.path), false);
    const version = withFiles(versionOf(suite), keeps);
    const unreadable = problems.filter(({ severity }) => severity === 'error').map((it) => it.path);
    return {
      ...found,
      ...version,
      unknownPaths: [...version.unknownPaths, ...submodules, ...unreadable],
    };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function versionOf({ root, unfiltered, descriptions, complete }: Suite): Version {
  return { root, unfiltered, descriptions, unknownPaths: complete ? [] : [root.path] };
}

function withFiles(version: Version, keeps: (file: { path: string }) => boolean): Version {
  const kept = (folder: Folder): Folder => ({
    ...folder,
    summary: folder.summary && keeps(folder.summary) ? folder.summary : undefined,
    introductions: folder.introductions.filter(keeps),
    documents: folder.documents.filter(keeps),
    features: folder.features.filter(keeps),
    folders: folder.folders.map(kept),
  });
  const unfiltered = kept(version.unfiltered);
  const root = version.root === version.unfiltered ? unfiltered : kept(version.root);
  return { ...version, root, unfiltered };
}
