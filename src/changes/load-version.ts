import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, relative } from 'node:path';
import { readBookIgnore } from '../suite/featurebook.js';
import { type NotInput, readSuite, type SuiteOptions } from '../suite/load.js';
import { type Folder, featureFiles, type Suite } from '../suite/suite.js';
import type { Diagnostic, Report } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';
import type { Comparison } from './changes.js';
import { compareVersions, type Version } from './compare.js';
import { type FoundVersion, findVersion } from './find-version.js';
import { MISSING_SUBMODULE } from './git/snapshot.js';

export interface NamedVersion extends Version, FoundVersion {}

/** Reads a revision or a folder with the options of the input, and under the input's names. */
export async function loadVersion(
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
    const suite = await readSuite(reading, notInput, note, found.copy ?? empty);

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
    const unfiltered = withFiles(suite.unfiltered, keeps);
    const root = suite.root === suite.unfiltered ? unfiltered : withFiles(suite.root, keeps);
    const incompleteFolders = [...versionOf(suite).incompleteFolders, ...submodules];
    return { ...found, root, unfiltered, incompleteFolders };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Compares a version with the revision or folder `name`. */
export async function changesSince(
  name: string,
  current: Version,
  settings: SuiteOptions,
  notInput: NotInput,
  report: Report,
): Promise<Comparison & { readonly old: Version }> {
  const problems: Diagnostic[] = [];
  const old = await loadVersion(name, settings, notInput, (problem) => void problems.push(problem));
  // The past cannot be mended: its errors only warn, and its doubts about single lines are dropped.
  for (const problem of problems) {
    if (problem.severity === 'error' || !problem.line) report({ ...problem, severity: 'warning' });
  }
  return { since: old.label, commit: old.commit, old, ...compareVersions(old, current) };
}

export function versionOf({ root, unfiltered, complete }: Suite): Version {
  return { root, unfiltered, incompleteFolders: complete ? [] : [root.path] };
}

function withFiles(folder: Folder, keeps: (file: { path: string }) => boolean): Folder {
  const folders = folder.folders.map((child) => withFiles(child, keeps));
  return { ...folder, features: folder.features.filter(keeps), folders };
}
