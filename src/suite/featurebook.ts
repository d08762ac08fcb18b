/** The files by which FeatureBook describes a suite. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText, requireText } from '../support/decode.js';
import { type Report, RunError } from '../support/diagnostic.js';
import { type Fields, isFields } from '../support/fields.js';
import { parseJson, placeAt } from '../support/json.js';
import type { FeatureBook } from './book.js';

const DESCRIPTOR = 'featurebook.json';
const IGNORE_FILE = '.featurebookignore';

/** A broken descriptor is reported and gives what can be read of it: the suite is still a book. */
export function readFeatureBook(
  root: string,
  rootPath: string,
  report: Report,
  encoding?: string,
): FeatureBook | undefined {
  const file = join(root, DESCRIPTOR);
  if (!existsSync(file)) return undefined;
  const path = join(rootPath, DESCRIPTOR);
  const text = readText(file, path, report, encoding);
  const unnamed: FeatureBook = { authors: [], contributors: [] };
  if (text === undefined) return unnamed;

  const refuse = (offset: number, message: string): undefined =>
    void report({ path, ...placeAt(text, offset), severity: 'error', message });
  const { value: fields, fault } = parseJson(text);
  if (fault) {
    report({ path, ...fault, severity: 'error' });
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

/** Tells which paths, relative to `root`, are left out; undefined when none can be. */
export async function readBookIgnore(
  root: string,
  isBook: boolean,
  encoding?: string,
): Promise<((relativePath: string, isFolder: boolean) => boolean) | undefined> {
  const file = join(root, IGNORE_FILE);
  const hasFile = existsSync(file);
  if (!hasFile && !isBook) return undefined;
  // Going on without the file would publish what it hides.
  const patterns = hasFile ? requireText(file, file, RunError, encoding) : undefined;
  const { default: ignore } = await import('ignore');
  // The user's patterns come last, so that `!dist` brings a chapter of that name back.
  const rules = ignore({ ignorecase: false })
    .add(isBook ? ['assets/', 'dist/'] : [])
    .add(patterns ?? '');
  return (relativePath, isFolder) =>
    ignore.isPathValid(relativePath) && rules.ignores(isFolder ? `${relativePath}/` : relativePath);
}
