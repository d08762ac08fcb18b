/**
 * The order in which pages and lists show things. A `Folder` keeps its own lists in the order of
 * code points, because page names, labels and numbers are handed out in that order.
 */
import { basename } from 'node:path';
import { compareText } from '../support/text.js';
import type { Feature } from './feature.js';
import type { FeatureFile, Folder, TextFile } from './suite.js';

/** In a folder's stated order, the place of all that it does not name. */
export const THE_REST = '...';

export type FolderEntry = FeatureFile | TextFile | Folder;

/** Sorts before any letter or sign, so that a shorter word comes first. */
const BREAK = '\u0001';

function naturalKey(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replace(/[\s_./-]+/g, BREAK)
    .replace(/0*(\d+)/g, (_, digits: string) => String(digits.length).padStart(4, '0') + digits);
}

/** 1, 2, 10, apple, Éclair, Zebra. It uses no locale, so that every machine agrees. */
export function compareNaturally(a: string, b: string): number {
  return compareText(naturalKey(a), naturalKey(b)) || compareText(a, b);
}

/** In the order of `compareNaturally`, with each text's key made once. */
export function sortedNaturally<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
): Item[] {
  return items
    .map((item) => ({ item, key: naturalKey(textOf(item)) }))
    .sort((a, b) => compareText(a.key, b.key) || compareText(textOf(a.item), textOf(b.item)))
    .map(({ item }) => item);
}

export function withoutEnding(name: string): string {
  return name.replace(/\.(?:feature\.md|feature|bddoc|md)$/i, '');
}

export function isFolder(entry: FolderEntry): entry is Folder {
  return 'folders' in entry;
}

/** As the folder states it; otherwise its files and then its subfolders, each by name. */
export function entriesInOrder({
  features,
  documents,
  folders,
  order = [],
}: Folder): FolderEntry[] {
  const places = new Map(order.map((name, place) => [name, place]));
  const rest = places.get(THE_REST) ?? order.length;
  return [...features, ...documents, ...folders]
    .map((entry) => {
      const name = isFolder(entry) ? entry.name : basename(entry.file);
      return { entry, name, place: places.get(name) ?? rest, key: naturalKey(withoutEnding(name)) };
    })
    .sort(
      (a, b) =>
        a.place - b.place ||
        Number(isFolder(a.entry)) - Number(isFolder(b.entry)) ||
        compareText(a.key, b.key) ||
        compareText(a.name, b.name),
    )
    .map(({ entry }) => entry);
}

/** The features in the folder and below it, as a reader meets them. */
export function featuresInOrder(folder: Folder): Feature[] {
  return entriesInOrder(folder).flatMap((entry) => {
    if (isFolder(entry)) return featuresInOrder(entry);
    return 'feature' in entry && entry.feature ? [entry.feature] : [];
  });
}
