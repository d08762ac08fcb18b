/** Each run's list of what it wrote, stored as JSON in the private folder. */
import { join } from 'node:path';
import { PRIVATE_FOLDER, shortHash } from '../suite/page-names.js';
import { compareText } from '../support/text.js';
import type { Run } from './destination.js';
import { namesIn, plainContentOf } from './disk.js';
import { listedFiles } from './migrations.js';

/** Names, each with the digests that the file may have. There may be none. */
export type Digests = ReadonlyMap<string, readonly string[]>;

export interface RunList extends Run {
  /** Its own name in the output folder. */
  readonly name: string;
  readonly files: Digests;
}

export function listOf(run: Run, files: Digests): RunList {
  const name = `${PRIVATE_FOLDER}/run-${shortHash(`${run.input}\0${run.top}`)}.json`;
  return { ...run, name, files };
}

/** One line for each file, so that version control merges it well. */
export function listText({ input, top, selection, sources, shows, files }: RunList): string {
  const entries = [...files].map(([name, digests]) => [name, digests.join(' ')] as const);
  const sorted = Object.fromEntries(entries.sort(([a], [b]) => compareText(a, b)));
  return `${JSON.stringify({ format: 2, input, top, selection, sources, shows, files: sorted }, undefined, 1)}\n`;
}

/** A damaged list counts as none. */
export function readLists(folder: string): RunList[] {
  return namesIn(join(folder, PRIVATE_FOLDER))
    .filter((name) => /^run-[0-9a-f]{8}\.json$/.test(name))
    .flatMap((name) => readList(folder, `${PRIVATE_FOLDER}/${name}`) ?? []);
}

export function merged(lists: readonly Digests[]): Map<string, readonly string[]> {
  const all = new Map<string, readonly string[]>();
  for (const [name, digests] of lists.flatMap((files) => [...files])) {
    all.set(name, [...new Set([...(all.get(name) ?? []), ...digests])]);
  }
  return all;
}

function readList(folder: string, name: string): RunList | undefined {
  try {
    const text = String(plainContentOf(join(folder, name)));
    const stored = /^<{7} /m.test(text) ? bothSides(text) : JSON.parse(text);
    const { input, top = '', selection = '', sources = '', shows = '', files } = stored;
    if ([input, top, selection, sources, shows].some((field) => typeof field !== 'string')) return;
    const sound = listedFiles(files).flatMap(([file, digests]): [string, string[]][] =>
      isPlainPath(file) ? [[file, String(digests).match(/[0-9a-f]{16}/g) ?? []]] : [],
    );
    return { name, input, top, selection, sources, shows, files: new Map(sound) };
  } catch {
    return undefined;
  }
}

/** A list with merge conflicts. Each side's digests are still those of files that a run wrote. */
function bothSides(text: string): object {
  const fields: Record<string, string> = {};
  const files = new Map<string, string>();
  for (const [, indent, entry] of text.matchAll(/^( {1,2})(".*": ".*"),?\r?$/gm)) {
    const [[key = '', value = ''] = []] = Object.entries<string>(JSON.parse(`{${entry}}`));
    if (indent === ' ') fields[key] = value;
    else files.set(key, `${files.get(key) ?? ''} ${value}`);
  }
  return { ...fields, files: Object.fromEntries(files) };
}

function isPlainPath(name: unknown): name is string {
  return typeof name === 'string' && name.split(/[/\\]/).every((step) => !/^\.{0,2}$/.test(step));
}
