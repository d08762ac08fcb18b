/** The files by which FeatureBook describes a suite. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { FeatureBook } from '../model/book.js';
import { type Report, RunError } from '../model/diagnostic.js';
import { readText } from './decode.js';
import { type Fields, isFields } from './fields.js';

const DESCRIPTOR = 'featurebook.json';
const IGNORE_FILE = '.featurebookignore';

/** A broken descriptor is reported and gives what can be read of it: the suite is still a book. */
export function readFeatureBook(
  root: string,
  rootPath: string,
  report: Report,
): FeatureBook | undefined {
  const file = join(root, DESCRIPTOR);
  if (!existsSync(file)) return undefined;
  const path = join(rootPath, DESCRIPTOR);
  const text = readText(file, path, report);
  const unnamed: FeatureBook = { authors: [], contributors: [] };
  if (text === undefined) return unnamed;

  const refuse = (offset: number, message: string): undefined => {
    const before = text.slice(0, Math.max(offset, 0)).split('\n');
    const column = (before.at(-1)?.length ?? 0) + 1;
    const excerpt = text.split('\n')[before.length - 1];
    report({ path, line: before.length, column, severity: 'error', message, excerpt });
  };
  let fields: unknown;
  try {
    fields = JSON.parse(text);
  } catch {
    const offset = faultOffset(text);
    if (offset < text.length) refuse(offset, 'this is not valid JSON');
    else refuse(text.trimEnd().length, 'the JSON ends too early');
    return unnamed;
  }
  if (isFields(fields)) {
    return bookOf(fields, (key, form) =>
      refuse(text.indexOf(`"${key}"`), `"${key}" must be ${form}`),
    );
  }
  refuse(text.search(/\S/), 'the file must hold an object, such as {"title": "My book"}');
  return unnamed;
}

function bookOf(fields: Fields, refuse: (key: string, form: string) => undefined): FeatureBook {
  const words = (key: string): string | undefined => {
    const value = fields[key] ?? '';
    if (typeof value !== 'string' && typeof value !== 'number') return refuse(key, 'text');
    return String(value).trim() || undefined;
  };
  const people = (key: string): string[] => {
    const names = [fields[key] ?? []].flat().map(personName);
    if (names.includes(undefined)) refuse(key, 'a list of names or of {"firstName", "lastName"}');
    return names.filter((name): name is string => Boolean(name));
  };
  return {
    title: words('title'),
    version: words('version'),
    authors: people('authors'),
    contributors: people('contributors'),
    language: words('language'),
  };
}

function personName(person: unknown): string | undefined {
  if (typeof person === 'string') return person.trim();
  if (!isFields(person)) return undefined;
  const joined = (...parts: unknown[]): string =>
    parts
      .filter((part) => typeof part === 'string')
      .join(' ')
      .trim();
  return joined(person.firstName, person.lastName) || joined(person.name) || joined(person.email);
}

/** The length of the longest start that JSON could go on from. V8 often gives no position. */
function faultOffset(text: string): number {
  let [low, high] = [0, text.length];
  while (low < high) {
    const length = Math.ceil((low + high) / 2);
    if (couldGoOn(text.slice(0, length))) low = length;
    else high = length - 1;
  }
  return low;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)(?: \(line.*)?$/.exec(message)?.[1];
    return position ? Number(position) >= start.length : message.startsWith('Unexpected end');
  }
}

/** Tells which paths, relative to `root`, are left out; undefined when none can be. */
export async function readBookIgnore(
  root: string,
  isBook: boolean,
): Promise<((relativePath: string, isFolder: boolean) => boolean) | undefined> {
  const file = join(root, IGNORE_FILE);
  const hasFile = existsSync(file);
  if (!hasFile && !isBook) return undefined;
  // Going on without the file would publish what it hides.
  const stop: Report = ({ severity, message }) => {
    if (severity === 'error') throw new RunError(`${file}: ${message}`);
  };
  const patterns = hasFile ? readText(file, file, stop) : undefined;
  const { default: ignore } = await import('ignore');
  // The user's patterns come last, so that `!dist` brings a chapter of that name back.
  const rules = ignore({ ignorecase: false })
    .add(isBook ? ['assets/', 'dist/'] : [])
    .add(patterns ?? '');
  return (relativePath, isFolder) =>
    ignore.isPathValid(relativePath) && rules.ignores(isFolder ? `${relativePath}/` : relativePath);
}
