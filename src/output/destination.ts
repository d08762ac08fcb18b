/** The `input` of a run on `suites`. It stays the same when they are added, moved or removed. */
export const SEVERAL_SUITES = '"suites"';

/** What tells one run from another that writes to the same folder. */
export interface Run {
  /** The input, from the output folder, so that the project can be moved or cloned. */
  readonly input: string;
  /** The file name of its top page. */
  readonly top: string;
  /** A digest of the options that choose what it shows; empty when there are none. */
  readonly selection: string;
  /** A digest of the texts that it read. */
  readonly sources: string;
  /** See `shown.ts`. A site has none, nor has a list of release 1. */
  readonly shows?: string;
}

export interface Destination {
  /** A real path. */
  readonly folder: string;
  /** The folder's name in messages. */
  readonly path: string;
  /**
   * Runs can share a folder of `pages`. A `site` belongs to the last run, and a `file` stands alone
   * with no list beside it. A `scratch` folder lies in our cache, where nothing is a user's.
   */
  readonly kind: 'pages' | 'site' | 'file' | 'scratch';
  readonly force: boolean;
  /** The working folder and the features, which tell where copies are kept. */
  readonly project: { readonly cwd: string; readonly input: string };
  readonly suite?: WrittenSuite;
}

/** What a folder of pages is made from. */
export interface WrittenSuite {
  readonly run: Run;
  /** The inputs of its suites, as in `run`. It may have been a run on one of them before. */
  readonly parts?: readonly string[];
  /** How page names start. */
  readonly rootName: string;
  /** False when part of the input could not be listed, so that no page is known to be stale. */
  readonly complete: boolean;
  /** Markdown files as sphinx-gherkindoc would have copied them: name and text. */
  readonly formerCopies: ReadonlyMap<string, string>;
}

export function shownName({ path }: Pick<Destination, 'path'>, name: string): string {
  return path === '.' ? name : `${path}/${name}`;
}
