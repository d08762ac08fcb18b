/** Looks at the disk, where a file that cannot be read is an answer and no error. */
import { lstatSync, readdirSync, readFileSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import type { OutputFile } from '../support/output-file.js';
import { isInside, realPath } from '../support/paths.js';

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The plain files at any depth of a subfolder, named from `folder`. Links are not followed. */
export function filesBelow(folder: string, subfolder: string): string[] {
  const entry = entryAt(join(folder, subfolder));
  if (!entry?.isDirectory()) return entry?.isFile() ? [subfolder] : [];
  return namesIn(join(folder, subfolder)).flatMap((name) =>
    filesBelow(folder, `${subfolder}/${name}`),
  );
}

export function contentOf(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

export function bytesOf(file: OutputFile): Buffer | undefined {
  if (!('content' in file)) return contentOf(file.copyFrom);
  return Buffer.isBuffer(file.content) ? file.content : Buffer.from(file.content);
}

/** Of a link itself, not of its target. */
export function entryAt(file: string): Stats | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Undefined for a link, a folder or a pipe, none of which a run ever writes. */
export function plainContentOf(file: string): Buffer | undefined {
  return entryAt(file)?.isFile() ? contentOf(file) : undefined;
}

/** Tells whether a name stays in the folder, once links to folders are followed. */
export function insideTest(folder: string): (name: string) => boolean {
  const verdicts = new Map<string, boolean>();
  return (name) => {
    const parent = dirname(join(folder, name));
    if (!verdicts.has(parent)) verdicts.set(parent, isInside(folder, realPath(parent)));
    return verdicts.get(parent) ?? false;
  };
}
