/** Which files the globs of `--results`, `--rerun` and `--history` name. */
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { glob } from 'tinyglobby';
import type { Report } from '../../support/diagnostic.js';
import { realPath, slashed } from '../../support/paths.js';
import { compareText } from '../../support/text.js';

export interface ListedReport {
  /** As it was typed or found. */
  readonly path: string;
  /** Its real path. */
  readonly file: string;
}

/** Each file once, in the order of the patterns. A pattern that matches nothing is an error. */
export async function listReports(
  patterns: readonly string[],
  cwd: string,
  report: Report,
  compare?: (a: string, b: string) => number,
): Promise<ListedReport[]> {
  const byFile = new Map<string, ListedReport>();
  for (const pattern of patterns) {
    const paths = await pathsOf(pattern, cwd, report);
    for (const path of compare ? paths.sort(compare) : paths) {
      const file = realPath(resolve(cwd, path));
      if (!byFile.has(file)) byFile.set(file, { path, file });
    }
  }
  return [...byFile.values()];
}

/** Whether the file has the bytes of one of the others. */
export async function isCopy(file: string, others: readonly string[]): Promise<boolean> {
  const sizeOf = (path: string): number => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats.size : Number.NaN;
  };
  for (const other of others.filter((each) => sizeOf(each) === sizeOf(file))) {
    if ((await digestOf(other)) === (await digestOf(file))) return true;
  }
  return false;
}

async function digestOf(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return hash.digest('hex');
}

export async function pathsOf(pattern: string, cwd: string, report: Report): Promise<string[]> {
  if (existsSync(resolve(cwd, pattern))) return [pattern];
  const portable = slashed(pattern);
  const absolute = isAbsolute(pattern);
  const paths = await glob(portable, { cwd, absolute, expandDirectories: false });
  if (paths.length === 0) {
    report({ path: pattern, severity: 'error', message: 'no test report matches this path' });
  }
  return paths.sort(compareText);
}
