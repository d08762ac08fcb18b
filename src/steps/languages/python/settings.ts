/** What a Python project's requirements and settings say about its runner. */
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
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

/** As in a requirement, in a table of dependencies, or in a lock file. */
const BEHAVE_VERSION =
  /(?<![\w.-])behave(?:\[[^\]]*\])?(?:"\s+version =|": \{[^}]*"version":| *=(?!=))?[ "'(]*([=<>~^]*) *(\d+\.\d+(?:\.\d+)?)(?: *, *(<=?) *(\d+\.\d+(?:\.\d+)?))?/gi;

export interface BehaveSettings {
  /** `old` is 1.2.6 or before, and `new` 1.3 or later. Absent where the project allows both. */
  readonly release?: 'old' | 'new';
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
  const bounds = [...settings.matchAll(BEHAVE_VERSION)].flatMap(([, sign, version, upTo, last]) => [
    { sign, version },
    { sign: upTo, version: last },
  ]);
  const releases = new Set(bounds.flatMap(({ sign, version }) => releaseOf(sign, version) ?? []));
  const [release] = releases.size === 1 ? releases : [];
  // This variable of the environment brings an old rule back.
  const mixed = release === 'new' && settings.includes('BEHAVE_STRIP_STEPS');
  const nested =
    /use_nested_step_modules\s*[=:]\s*(?:true|yes|on|1)\b/i.test(settings) ||
    bounds.some(({ sign, version }) => /^=* (?:1\.3\.[01]|1\.2\.7)$/.test(`${sign} ${version}`));
  return { release: mixed ? undefined : release, nested };
}

function releaseOf(sign = '', version?: string): 'old' | 'new' | undefined {
  if (!version) return undefined;
  const against = (other: string): number => version.localeCompare(other, 'en', { numeric: true });
  if (sign === '<') return against('1.3.0') <= 0 ? 'old' : undefined;
  if (against('1.3') >= 0) return sign === '<=' ? undefined : 'new';
  const staysBelow = /^(?:=*|<=)$/.test(sign) || (sign.startsWith('~') && against('1.2') > 0);
  return staysBelow && against('1.2.6') <= 0 ? 'old' : undefined;
}
