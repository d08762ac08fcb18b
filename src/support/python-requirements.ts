/** Which releases of a package a Python project allows. */
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { only } from './collections.js';
import { readText } from './decode.js';

const SETTINGS = [
  '*{requirements,constraints}*.{txt,in}',
  'requirements/*.{txt,in}',
  '{pyproject,pytest}.toml',
  '{poetry,uv,pdm,Pipfile}.lock',
  '{behave,pytest,tox}.ini',
  'setup.{cfg,py}',
  '{Pipfile,Makefile,.behaverc}',
];

/** What follows a package's name in a requirement, a table of dependencies or a lock file. */
const BOUNDS =
  /(?:\[[^\]]*\])?(?:"\s+version =|": \{[^}]*"version":| *=(?!=))?(?=[ "'(=<>~^])[ "'(]*((?:[=<>~^!]* *\d[\d.]*,? *)+)/;

export type Release = 'old' | 'new';

/** The text of the requirements and settings in some folders, without comments. */
export function settingsIn(folders: Iterable<string>): string {
  return [...folders]
    .flatMap((cwd) =>
      globSync(SETTINGS, { cwd, dot: true, deep: 2 }).map((name) => join(cwd, name)),
    )
    .map((file) => readText(file, file, () => {}) ?? '')
    .join('\n')
    .replace(/(?:^|\s)#.*/g, '');
}

/** Whether a package must be older than the release `first`, or cannot be. `name` is a regex. */
export function releaseIn(settings: string, name: string, first: string): Release | undefined {
  const releases = new Set(boundsIn(settings, name).flatMap((each) => sideOf(each, first) ?? []));
  return only([...releases]);
}

/** Such as `>=1.2` and `<1.3`. */
export function boundsIn(settings: string, name: string): string[] {
  const mentions = settings.matchAll(
    new RegExp(String.raw`(?<![\w.-])${name}${BOUNDS.source}`, 'gi'),
  );
  return [...mentions].flatMap(([, bounds = '']) => bounds.replaceAll(' ', '').split(','));
}

function sideOf(bound: string, first: string): Release | undefined {
  const [, sign = '', version] = /^([=<>~^]*)(\d[\d.]*)$/.exec(bound) ?? [];
  if (!version) return undefined;
  const order = version.replace(/(?:\.0)+$/, '').localeCompare(first, 'en', { numeric: true });
  if (sign === '<') return order <= 0 ? 'old' : undefined;
  if (order >= 0) return sign === '<=' ? undefined : 'new';
  // `^` holds the first number, and `~` the first two, where a third follows.
  const held = sign.startsWith('~') && version.split('.').length > 2 ? 2 : 1;
  return sign.startsWith('>') || (/[~^]/.test(sign) && held < first.split('.').length)
    ? undefined
    : 'old';
}
