/** What the settings of JavaScript's runners say about the files that they load. */
import { posix } from 'node:path';
import type { Project } from '../reader.js';
import { sourcesOf } from './sources.js';

/** One profile, or one project of Playwright's. Its paths are globs with only `*` in them. */
export interface Profile {
  /** The file of settings. */
  readonly path: string;
  readonly features: readonly string[];
  /** Every other word, as a path. Most name no file. */
  readonly code: readonly string[];
  /** Those of them that an option such as `--require` names. */
  readonly loaded: readonly string[];
}

export const SETTINGS =
  /^(?:package\.json|\.?[\w.-]*(?:cucumber|playwright|cypress|wdio|codecept|protractor|nightwatch)[\w.-]*\.(?:[cm]?[jt]s|json|ya?ml))$/;
/** Other scripts name other code, such as unit tests. */
const RUNS_FEATURES = /cucumber|bdd|step|wdio|cypress|codecept|"(?:require|import)"/i;
/** Comments, and a package's lists of other packages. */
const NAMES_NO_STEPS =
  /^\s*(?:\/\/|#).*|"(?:\w*dependencies|workspaces)"\s*:\s*[[{][^\]}]*[\]}]/gim;
const KEY_OR_WORD = /([\w-]+)['"]?\s*:|[^\s'"`,;=[\]{()]+/g;

/** Settings may be code, so they are read loosely: a word that may name a file is taken to. */
export function profilesAround(paths: readonly string[], project: Project): Profile[] {
  return project.named(SETTINGS, project.above(...paths)).flatMap((path) =>
    project.once(`profiles ${path}`, () =>
      project
        .peek(path)
        .replace(NAMES_NO_STEPS, '')
        .replace(/\$\{[^}]*\}|\{[\w,]+\}|[@?+]?\([\w|]+\)|(?<=[/.])\[[\w-]+\]/g, '*')
        .split(path.endsWith('package.json') ? /\}|&&|",\s*\n(?=.*":)/ : /\}|\n(?=\w)/)
        .filter((text) => !path.endsWith('package.json') || RUNS_FEATURES.test(text))
        .map((text) => profileIn(text, path, project)),
    ),
  );
}

function profileIn(text: string, path: string, project: Project): Profile {
  const features: string[] = [];
  const code: string[] = [];
  const loaded: string[] = [];
  const pathOf = (word: string): string => project.pathOf(posix.dirname(path), `./${word}`);
  let key = '';
  let option = '';
  for (const [word, nextKey] of text.matchAll(KEY_OR_WORD)) {
    key = nextKey ?? key;
    // A lone `.` or `/` is mostly punctuation.
    if (nextKey || !/\w|\.\./.test(word)) continue;
    const isFeature = word.endsWith('.feature') || /^(?:paths|features|specs)$/.test(key);
    const sources = word.includes('/') ? sourcesOf(word.replace(/\.[cm]?js$/, '.*')) : [];
    const paths = [word, ...sources].map(pathOf);
    if (isFeature) features.push(pathOf(word));
    else code.push(...paths);
    if (/^(?:-r|-i|--require|--import)$/.test(option) || /^(?:require|import)$/.test(key))
      loaded.push(...paths);
    option = word;
  }
  return { path, features, code: [...new Set(code)], loaded };
}

/** Whether one of the globs names a file, or a folder around it. */
export function names(globs: readonly string[], path: string, project: Project): boolean {
  return globs.some((glob) => {
    const { folder, rest } = partsOf(glob);
    return project.holds(folder, path) && (!rest || project.find(folder, rest).includes(path));
  });
}

export function partsOf(glob: string): { folder: string; rest: string } {
  const parts = glob.split('/');
  const wild = parts.findIndex((part) => part.includes('*'));
  if (wild < 0) return { folder: glob, rest: '' };
  return { folder: parts.slice(0, wild).join('/') || '.', rest: parts.slice(wild).join('/') };
}
