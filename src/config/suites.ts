/** The entries of `suites`: their form, their paths, and which of them a command works on. */
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Member } from '../suite/member.js';
import { foldedName } from '../suite/page-names.js';
import { missing, UsageError } from '../support/diagnostic.js';
import { isFields } from '../support/fields.js';
import { isFile, isInside, realPath, resolveTyped } from '../support/paths.js';
import { nearest } from '../support/text.js';
import type { Configuration, Options, SuiteEntry } from './options.js';

/** The options that each suite has for itself. */
const OWN_LISTS = ['results', 'rerun', 'history', 'stepDefinitions'] as const;
const KEYS = ['name', 'gherkinPath', ...OWN_LISTS, 'manifest', 'url'];

/** It opens page names and targets. */
const NAME = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N} &+._-]{0,59})(?<![ .])$/u;
/** A web address, or a path from the pages. A page's name must be able to follow it. */
const SITE_URL = /^(?:https?:\/\/[^\s?#\\]+|[^\s?#\\:]+)$/i;

/** `standardKey` gives the usual spelling of a key. */
export function validatedSuites(
  given: unknown,
  standardKey: (key: string) => string,
  refuse: (message: string) => never,
): SuiteEntry[] {
  if (!Array.isArray(given) || given.length === 0 || !given.every(isFields)) {
    return refuse('"suites" must be a list of objects, each with a "name"');
  }
  const names = new Set<string>();
  return given.map((fields, index) => {
    const label = typeof fields.name === 'string' ? `"${fields.name}"` : index + 1;
    const fail = (message: string): never => refuse(`suite ${label}: ${message}`);
    const own: Record<string, unknown> = {};
    for (const [typed, value] of Object.entries(fields)) {
      if (value === undefined || value === null) continue;
      const key = standardKey(typed);
      if (!KEYS.includes(key)) {
        const guess = nearest(key, KEYS);
        const advice = guess ? `did you mean "${guess}"?` : `a suite takes ${KEYS.join(', ')}`;
        fail(`unknown key "${typed}"; ${advice}`);
      }
      const isList = OWN_LISTS.some((each) => each === key);
      const texts = isList ? [value].flat() : [value];
      if (!texts.every((text) => typeof text === 'string' && text !== '')) {
        fail(`"${typed}" must be ${isList ? 'a list of texts' : 'text'}`);
      }
      own[key] = isList ? texts : value;
    }
    const entry = { ...own, name: String(own.name ?? '').normalize('NFC') };
    const fault = faultOf(entry);
    if (fault) fail(fault);
    if (names.has(foldedName(entry.name))) fail('an earlier suite has this name');
    names.add(foldedName(entry.name));
    return entry;
  });
}

function faultOf(entry: SuiteEntry): string | undefined {
  const { name, gherkinPath, manifest, url } = entry;
  if (!NAME.test(name)) {
    return 'it needs a "name" of up to 60 letters, digits, spaces and the signs & + . _ -';
  }
  if (!gherkinPath === !manifest) return 'give either "gherkinPath", or "manifest" and "url"';
  if (gherkinPath) {
    if (url) return '"url" goes with "manifest"';
    const later = (['rerun', 'history'] as const).find((key) => entry[key]?.length);
    return later && !entry.results?.length ? `"${later}" needs "results"` : undefined;
  }
  if (/^https?:/i.test(manifest ?? '')) return '"manifest" names a file, so download it first';
  if (!SITE_URL.test(url ?? '')) return '"manifest" needs "url", the address of its site’s folder';
  const needless = OWN_LISTS.find((key) => entry[key]);
  return needless && `"${needless}" goes with "gherkinPath"; a manifest brings its own results`;
}

export function withPaths(entry: SuiteEntry, change: (path: string) => string): SuiteEntry {
  const { gherkinPath, manifest } = entry;
  return {
    ...entry,
    ...Object.fromEntries(OWN_LISTS.map((key) => [key, entry[key]?.map(change)])),
    gherkinPath: gherkinPath && change(gherkinPath),
    manifest: manifest && change(manifest),
  };
}

/** A folder that is named stands in place of the suites. One of theirs keeps its own options. */
export function withInput<Given extends Configuration>(
  options: Given,
  gherkinPath: string | undefined,
): Given {
  if (gherkinPath === undefined) return options;
  const placeOf = (path: string): string => realPath(resolveTyped(options.cwd ?? '.', path));
  const same = options.suites?.filter(
    (entry) => entry.gherkinPath && placeOf(entry.gherkinPath) === placeOf(gherkinPath),
  );
  const own = same?.length === 1 ? same[0] : undefined;
  const lists = own && Object.fromEntries(OWN_LISTS.map((key) => [key, options[key] ?? own[key]]));
  return { ...options, ...lists, gherkinPath, suites: undefined };
}

export interface Inputs extends Pick<Options, (typeof OWN_LISTS)[number]> {
  readonly gherkinPath: string;
  readonly input: string;
  readonly members?: readonly Member[];
}

/**
 * What a run reads. For several suites, `input` is the folder around them, and each list has the
 * paths of all. One suite alone is read as if there were no `suites`.
 */
export function inputsOf(options: Options, cwd: string, mayBeAbsent: boolean): Inputs {
  const inputOf = (gherkinPath: string): string => {
    const input = realPath(resolveTyped(cwd, gherkinPath));
    if (!mayBeAbsent && !existsSync(input)) throw new UsageError(missing(gherkinPath));
    return input;
  };
  const { suites, gherkinPath } = options;
  if (!suites) {
    if (!gherkinPath) throw new UsageError('name the folder of features');
    return { gherkinPath, input: inputOf(gherkinPath) };
  }
  const shared = gherkinPath ? 'gherkinPath' : OWN_LISTS.find((key) => options[key]?.length);
  if (shared) throw new UsageError(`with "suites", give "${shared}" to each suite that needs it`);

  const members = suites.map(({ name, gherkinPath, manifest = '', url, ...own }): Member => {
    const { results, rerun, history, stepDefinitions } = own;
    const input = gherkinPath ? inputOf(gherkinPath) : resolveTyped(cwd, manifest);
    const place = { suiteName: name, gherkinPath: gherkinPath ?? manifest, input, siteUrl: url };
    return { ...place, results, rerun, history, stepDefinitions };
  });
  const local = members.filter(({ siteUrl }) => !siteUrl);
  if (members.length === 1 && local[0]) {
    const { suiteName: _, ...alone } = local[0];
    return alone;
  }
  const lists = OWN_LISTS.map((key) => [
    key,
    members.flatMap((each) => (each.siteUrl && key === 'results' ? each.input : (each[key] ?? []))),
  ]);
  const input = folderAround(local.map((each) => each.input)) ?? cwd;
  return { ...Object.fromEntries(lists), gherkinPath: '.', input, members };
}

function folderAround(paths: readonly string[]): string | undefined {
  if (!paths[0]) return undefined;
  let folder = isFile(paths[0]) ? dirname(paths[0]) : paths[0];
  while (folder !== dirname(folder) && !paths.every((path) => isInside(folder, path))) {
    folder = dirname(folder);
  }
  return folder;
}
