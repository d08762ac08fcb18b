/** Watches all that a book is made from. */

import { existsSync, type Stats } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { watch } from 'chokidar';
import { isDynamicPattern } from 'tinyglobby';
import { OPTIONS, type OptionKey } from '../../config/option-table.js';
import { hookFiles } from '../../suite/hooks/index.js';
import { localSuites } from '../../suite/members.js';
import { reasonOf } from '../../support/diagnostic.js';
import { isInside, realPath, resolveTyped } from '../../support/paths.js';
import type { BookSettings } from '../sources.js';

const UNREAD = /^\.(?!featurebookignore$)|^(?:node_modules|__pycache__)$|~$/;

/** The paths among the options that a book is not made from, beyond its input. */
const UNWATCHED = new Set<OptionKey>(['gherkinPath', 'outputPath', 'needsJson', 'from', 'to']);

type WatchedInputs = BookSettings & { readonly configFiles?: readonly string[] };

interface Target {
  readonly path: string;
  /** How many levels below it a file can matter. */
  readonly depth: number;
}

/** Resolves, once changes are being noticed, to the function that ends the watch. */
export async function watchBook(
  inputs: WatchedInputs,
  skipped: readonly string[],
  onChange: (file: string) => void,
  notice: (message: string) => void,
): Promise<() => Promise<void>> {
  const { cwd, configFiles = [] } = inputs;
  const named = [...pathsAmong(inputs), ...configFiles, ...hookFiles(inputs)];
  const features = localSuites(inputs).map(({ input }) => ({ path: input, depth: Infinity }));
  const targets = [...features, ...named.map((each) => targetOf(each, cwd))];

  const isWanted = (file: string, { path, depth }: Target): boolean => {
    if (
      !isInside(path, file) ||
      skipped.some((ours) => isInside(path, ours) && isInside(ours, file))
    ) {
      return false;
    }
    const steps = relative(path, file).split(sep);
    return steps.length <= depth && !steps.some((step) => UNREAD.test(step));
  };
  const ignored = (file: string, stats?: Stats): boolean => {
    if (targets.some(({ path }) => isInside(file, path))) return false;
    if (stats?.isDirectory() && existsSync(join(file, 'pyvenv.cfg'))) return true;
    return !targets.some((target) => isWanted(file, target));
  };
  // From above, so that a folder of reports is seen when it appears, or is removed and made anew.
  const roots = [...new Set(targets.map(({ path }) => existingParent(path)))];
  const tops = roots.filter((root) => !roots.some((it) => it !== root && isInside(it, root)));
  const watcher = watch(tops, { ignored, ignoreInitial: true, ignorePermissionErrors: true });
  const told = new Set<unknown>();
  watcher
    .on('all', (_, file) => onChange(file))
    .on('error', (error) => {
      const { code } = error as NodeJS.ErrnoException;
      if (!told.has(code)) notice(`Some changes may go unnoticed: ${reasonOf(error)}`);
      told.add(code);
    });
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  return () => watcher.close();
}

function pathsAmong(options: Partial<Record<OptionKey, unknown>>): string[] {
  return [...OPTIONS]
    .filter(([key, { isPath, mayBePath }]) => (isPath || mayBePath) && !UNWATCHED.has(key))
    .flatMap(([key]) => options[key])
    .filter((path) => typeof path === 'string');
}

/** The part of a path or glob before its first wildcard. */
function targetOf(pattern: string, cwd: string): Target {
  const steps = pattern.split(/[\\/]/);
  const wild = steps.findIndex((step) => step !== '' && isDynamicPattern(step));
  const whole = resolveTyped(cwd, pattern);
  if (wild < 0 || existsSync(whole)) return { path: realPath(whole), depth: Infinity };
  const path = realPath(resolveTyped(cwd, [...steps.slice(0, wild), ''].join('/')));
  return { path, depth: pattern.includes('**') ? Infinity : steps.length - wild };
}

function existingParent(path: string): string {
  const parent = dirname(path);
  return existsSync(parent) || parent === path ? parent : existingParent(parent);
}
