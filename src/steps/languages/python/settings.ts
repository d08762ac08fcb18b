/** What a Python project's requirements and settings say about its runner. */
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { only } from '../../../support/collections.js';
import { readText } from '../../../support/decode.js';
import type { PythonFiles } from './files.js';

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

type Release = 'old' | 'new';

export interface BehaveSettings {
  /** `old` is 1.2.6 or before, and `new` 1.3 or later. Absent where the project allows both. */
  readonly release?: Release;
  /** Whether the subfolders of `steps` may load with no import. */
  readonly nested: boolean;
}

/** The text of all such files in and above the folders of the step code, without comments. */
export function settingsOf(project: PythonFiles): string {
  const folders = new Set(project.given.flatMap((file) => project.foldersAbove(file)));
  return [...folders]
    .flatMap((cwd) =>
      globSync(SETTINGS, { cwd, dot: true, deep: 2 }).map((name) => join(cwd, name)),
    )
    .map((file) => readText(file, file, () => {}) ?? '')
    .join('\n')
    .replace(/(?:^|\s)#.*/g, '');
}

export function behaveSettings(settings: string): BehaveSettings {
  // 1.2.7 was never released, and its previews took on the new rules one by one.
  const bounds = boundsIn(settings, 'behave');
  const release = bounds.some((each) => /^[=~]*1\.2\.7/.test(each))
    ? undefined
    : releaseIn(settings, 'behave', '1.3');
  // This variable of the environment brings an old rule back.
  const mixed = release === 'new' && settings.includes('BEHAVE_STRIP_STEPS');
  const nested =
    /use_nested_step_modules\s*[=:]\s*(?:true|yes|on|1)\b/i.test(settings) ||
    bounds.some((each) => /^=*(?:1\.3\.[01]$|1\.2\.7)/.test(each));
  return { release: mixed ? undefined : release, nested };
}

/** Whether a package must be older than the release `first`, or cannot be. `name` is a regex. */
export function releaseIn(settings: string, name: string, first: string): Release | undefined {
  const releases = new Set(boundsIn(settings, name).flatMap((each) => sideOf(each, first) ?? []));
  return only([...releases]);
}

/** Such as `>=1.2` and `<1.3`. */
function boundsIn(settings: string, name: string): string[] {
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
