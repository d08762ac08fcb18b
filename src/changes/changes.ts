/** How two versions of a suite differ. */
import type { Background, Feature, Rule, Scenario } from '../suite/feature.js';
import type { FileNames, Suite, TextFile } from '../suite/suite.js';
import type { Placed } from '../suite/walk.js';

export interface Version extends Pick<Suite, 'root' | 'unfiltered' | 'descriptions'> {
  /** The paths of files, and of folders, that may hold more than was read. */
  readonly unknownPaths: readonly string[];
}

/** Examples count as a part of their outline. */
export type ComparedBlock = Feature | Rule | Background | Scenario;

/** A block in one version. `rule` is the rule that it stands in. */
export interface Located<T extends ComparedBlock = ComparedBlock> {
  readonly feature: Feature;
  readonly rule?: Rule;
  readonly block: T;
}

export const CHANGE_TYPES = ['added', 'removed', 'renamed', 'moved', 'changed'] as const;
export type ChangeType = (typeof CHANGE_TYPES)[number];

export const CONTENT_ASPECTS = ['tags', 'description', 'steps', 'examples'] as const;
export type ContentAspect = (typeof CONTENT_ASPECTS)[number];

/** The last two come of a move: other background steps, or other tags, now come from above. */
export type Aspect = 'name' | 'place' | ContentAspect | 'background' | 'inherited-tags';

export interface Change {
  /** The first of `CHANGE_TYPES` that holds. */
  readonly type: ChangeType;
  readonly before?: Located;
  readonly after?: Located;
  /** The new version of the feature that a removed block stood in. */
  readonly home?: Feature;
  /** All that differs, for a block that both versions have. */
  readonly aspects: readonly Aspect[];
  /** The scenarios of both versions that run other steps through a background, or a rule's move. */
  readonly affects: readonly Placed<Scenario>[];
  /** Set for the pages, where its tags differ and are not published. */
  readonly altersHiddenTags?: boolean;
}

/** A README, an introduction or a folder's title. */
export interface DocumentChange {
  readonly type: Exclude<ChangeType, 'renamed'>;
  readonly before?: TextFile;
  readonly after?: TextFile;
  readonly aspects: readonly ('place' | 'text')[];
}

/** A file that may have changed, but that one version or both do not give in a readable form. */
export interface UncomparedFile extends Pick<FileNames, 'path' | 'source'> {
  readonly unreadable: 'old' | 'new' | 'both';
}

export interface Comparison extends Pick<Suite, 'descriptions'> {
  /** What readers know the old version by: a revision as it was typed, or a folder's name. */
  readonly since: string;
  /** The start of the commit that the revision stood for. */
  readonly commit?: string;
  /** By file, then in the order of the file, with what was removed last. */
  readonly changes: readonly Change[];
  readonly documents: readonly DocumentChange[];
  readonly uncompared: readonly UncomparedFile[];
  /** How many scenarios the tag filters let through before, and hide in whole or part after. */
  readonly newlyHidden: number;
}

/** The block in its new version, where it has one. */
export function latest({ before, after }: Change): Located {
  return (after ?? before) as Located;
}

export function latestDocument({ before, after }: DocumentChange): TextFile {
  return (after ?? before) as TextFile;
}

/** Whether the version may have something at `path` that was not read. */
export function mayLack({ unknownPaths }: Version, path: string): boolean {
  return unknownPaths.some((each) => each === '.' || `${path}/`.startsWith(`${each}/`));
}

/** Whether the block says something else, beyond its name and place. */
export function altersContent({ aspects }: Change | DocumentChange): boolean {
  return aspects.some((aspect) => aspect !== 'name' && aspect !== 'place');
}

/** The feature that a change is listed under. */
export function homeOf(change: Change): Feature {
  return change.home ?? latest(change).feature;
}
