import type { Diagnostic } from '../support/diagnostic.js';
import type { FeatureBook } from './book.js';
import type { Feature } from './feature.js';
import type { ManifestResults, Member } from './member.js';

export interface FileNames {
  /** Absolute. */
  readonly file: string;
  /** In pages and targets: from the input folder's own name, with `/`. */
  readonly source: string;
  /** In messages: as the user would type it from the working folder. */
  readonly path: string;
}

export interface TextFile extends FileNames {
  readonly text: string;
}

/** It has a feature or errors. `text` is missing when the file cannot be read or is too large. */
export interface FeatureFile extends FileNames {
  readonly text?: string;
  readonly feature?: Feature;
  readonly errors: readonly Diagnostic[];
}

export interface Folder extends FileNames {
  readonly name: string;
  /** From `display_name.txt`. */
  readonly title?: string;
  /** From `display_order.txt`: names of its files and subfolders. See `reading-order.ts`. */
  readonly order?: readonly string[];
  /** FeatureBook's `SUMMARY.md`. */
  readonly summary?: TextFile;
  /** The `.rst` files that open its contents page. */
  readonly introductions: readonly TextFile[];
  /** The Markdown files that are pages of their own. */
  readonly documents: readonly TextFile[];
  readonly features: readonly FeatureFile[];
  readonly folders: readonly Folder[];
  /** Each of its `folders` is a suite. */
  readonly holdsSuites?: boolean;
  /** Of a suite that is known by its manifest. These features count, but get no pages. */
  readonly elsewhere?: { readonly url: string; readonly features: readonly FeatureFile[] };
}

/** All that the input says, before any page is made of it. */
export interface Suite {
  /** After the tag filters. */
  readonly root: Folder;
  /** Before them. */
  readonly unfiltered: Folder;
  /** False when a folder could not be listed. */
  readonly complete: boolean;
  readonly book?: FeatureBook;
  readonly descriptions: 'text' | 'markdown' | 'rst';
  readonly dictionary?: ReadonlyMap<string, string>;
  /** The suites that it joins, each as it is alone. */
  readonly members?: readonly MemberSuite[];
}

export interface MemberSuite extends Suite {
  readonly member: Member;
  /** What its manifest says of the run. */
  readonly stated?: ManifestResults;
}

/**
 * What writers may show of a suite. Its features have no hidden comments or tags, and the `text` of
 * each file has only the lines that the pages show.
 */
export interface PublishedSuite extends Omit<Suite, 'unfiltered' | 'complete' | 'members'> {
  readonly unfiltered?: never;
  /** Why no prose may bring a file in, as words that go on from its name. */
  readonly whyWithheld: (file: string) => string | undefined;
}

/** The folder and all below it, parents first. */
export function allFolders(folder: Folder): Folder[] {
  return [folder, ...folder.folders.flatMap(allFolders)];
}

export function featureFiles(folder: Folder): FeatureFile[] {
  return allFolders(folder).flatMap(({ features }) => features);
}

export function featuresOf(folder: Folder): Feature[] {
  return featureFiles(folder).flatMap(({ feature }) => feature ?? []);
}

export function listsPages({ features, documents, folders }: Folder): boolean {
  return features.length + documents.length + folders.length > 0;
}
