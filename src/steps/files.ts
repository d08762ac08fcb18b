import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import type { Report } from '../support/diagnostic.js';
import { isFolder, slashed } from '../support/paths.js';
import { compareText } from '../support/text.js';

/** Folders of other people's code. */
const INSTALLED = ['node_modules', 'site-packages'];

/** The files of code that the patterns name, absolute and sorted. */
export async function findCode(
  patterns: readonly string[],
  cwd: string,
  codeAmong: (found: string[]) => string[],
  report: Report,
): Promise<string[]> {
  const files = new Set<string>();
  for (const pattern of new Set(patterns)) {
    const found = await filesOf(pattern, cwd);
    const code = codeAmong(found);
    for (const file of code) files.add(resolve(file));
    if (code.length > 0) continue;
    const message =
      found.length > 0
        ? 'no step definitions can be read here: no file is in a known programming language'
        : 'no file of step definitions matches';
    report({ path: pattern, severity: 'error', message });
  }
  return [...files].sort(compareText);
}

async function filesOf(pattern: string, cwd: string): Promise<string[]> {
  const path = resolve(cwd, pattern);
  const skipped = (names: readonly string[]): string[] => names.map((name) => `**/${name}/**`);
  if (isFolder(path)) return glob('**', { cwd: path, absolute: true, ignore: skipped(INSTALLED) });
  if (existsSync(path)) return [path];

  // The search starts at the fixed part, so that what is skipped does not depend on `cwd`.
  const parts = slashed(pattern).split('/');
  const firstWild = parts.findIndex((part) => part !== '' && isDynamicPattern(part));
  if (firstWild < 0) return [];
  const base = resolve(
    cwd,
    parts
      .slice(0, firstWild)
      .map((part) => `${part}/`)
      .join(''),
  );
  const wild = parts.slice(firstWild).join('/');
  const ignore = skipped(INSTALLED.filter((name) => !wild.includes(name)));
  return glob(wild, { cwd: base, absolute: true, ignore });
}
