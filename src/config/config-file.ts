import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { JAVASCRIPT_HOOK } from '../suite/hooks/index.js';
import { requireText } from '../support/decode.js';
import { missing, reasonOf, UsageError } from '../support/diagnostic.js';
import { encodingLabel } from '../support/encodings.js';
import { parseJson } from '../support/json.js';
import { MAX_FILE_BYTES } from '../support/limits.js';
import { resolveTyped, shownPath, slashed } from '../support/paths.js';
import { OPTIONS } from './option-table.js';
import type { Configuration } from './options.js';
import { withPaths } from './suites.js';
import { validated } from './validate.js';

const DEFAULT_NAMES = ['gherkindoc.config.json', 'gherkindoc.config.mjs'];
const ENCODING_KEY = /^(?![ \t]*\/\/).*?\bencoding["']?\s*:\s*["'`]([\w.:-]+)["'`]/m;

/**
 * Reads the config file that is named, else the one in the working folder, else nothing.
 * Its paths come back as seen from the working folder. If it is not UTF-8, it is read in
 * `encoding`, else in the one that its own `encoding` key names.
 */
export async function loadConfiguration(
  name?: string,
  cwd: string = process.cwd(),
  encoding?: string,
): Promise<Configuration> {
  const file = configFiles(name, cwd).find(existsSync);
  if (!file && name !== undefined) throw new UsageError(`the config file ${missing(name)}`);
  if (!file) return {};
  const path = shownPath(cwd, file);
  const read = /\.[cm]?js$/.test(file) ? imported : parsed;
  const settings = await read(file, path, encoding ?? ownEncoding(file));
  return rebased(validated(settings, path), slashed(relative(cwd, dirname(file))), cwd);
}

/** Where the config file is looked for, in order. */
export function configFiles(name?: string, cwd: string = process.cwd()): string[] {
  return (name === undefined ? DEFAULT_NAMES : [name]).map((typed) => resolveTyped(cwd, typed));
}

/** The key is ASCII, so it can be found before the file is decoded. */
function ownEncoding(file: string): string | undefined {
  try {
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > MAX_FILE_BYTES) return undefined;
    const name = ENCODING_KEY.exec(readFileSync(file, 'latin1'))?.[1];
    return name && encodingLabel(name);
  } catch {
    // Reading the file gives the reason.
    return undefined;
  }
}

async function imported(file: string, path: string, encoding?: string): Promise<unknown> {
  const { importModule } = await import('../support/import-module.js');
  try {
    return (await importModule(file, path, encoding)).default;
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`${path}: cannot be loaded: ${reasonOf(error)}`);
  }
}

function parsed(file: string, path: string, encoding?: string): unknown {
  const { value, fault } = parseJson(requireText(file, path, UsageError, encoding));
  if (!fault) return value;
  const { line, column, message } = fault;
  throw new UsageError(`${path}:${line}:${column}: ${message.replace('this ', '')}`);
}

/** The same settings as seen from `cwd`, when they were written in `folder`. */
function rebased(configuration: Configuration, folder: string, cwd: string): Configuration {
  if (folder === '') return configuration;
  const rebase = (path: string): string =>
    isAbsolute(path) ? path : slashed(relative(cwd, resolve(cwd, folder, path))) || '.';
  const exists = (path: string): boolean => existsSync(resolve(cwd, path));

  const hook = (target: string): string => {
    if (JAVASCRIPT_HOOK.test(target) || /[\\/]/.test(target)) return rebase(target);
    // A module that is not beside the file is installed, or lies in the working folder.
    const top = rebase(target.split(/[.:]/)[0] ?? '');
    const module = rebase(target.split(':')[0]?.replaceAll('.', '/') ?? '');
    const isBeside = [`${top}.py`, `${module}.py`, `${module}/__init__.py`].some(exists);
    return isBeside ? `${folder}/${target}` : target;
  };
  const program = (path: string): string => {
    const isBareName = !/[\\/]/.test(path);
    if (isBareName || (exists(path) && !exists(rebase(path)))) return path;
    return rebase(path).includes('/') || isAbsolute(path) ? rebase(path) : `./${rebase(path)}`;
  };
  // A pattern may also be a name or count from the input folder, so it holds in both forms.
  const patterns = (pattern: string): string[] =>
    /^[^*].*\//.test(pattern) ? [...new Set([pattern, rebase(pattern)])] : [pattern];

  const result: Record<string, unknown> = { ...configuration };
  for (const [key, { isPath, mayBePath, kind }] of OPTIONS) {
    const value = configuration[key];
    if (isPath && Array.isArray(value)) result[key] = value.map(rebase);
    if (typeof value !== 'string') continue;
    if (isPath || (mayBePath && exists(rebase(value)))) result[key] = rebase(value);
    if (kind === 'hook') result[key] = hook(value);
  }
  const { python, exclude, excludePatterns, suites } = configuration;
  if (suites) result.suites = suites.map((entry) => withPaths(entry, rebase));
  if (python) result.python = program(python);
  if (exclude) result.exclude = exclude.flatMap(patterns);
  if (excludePatterns) result.excludePatterns = excludePatterns.flatMap(patterns);
  return result;
}
