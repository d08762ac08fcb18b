import type { Step } from './feature.js';
import type { Folder } from './suite.js';

/** Where tags and steps link to, and what folders are called. */
export interface Links {
  readonly tagUrl: (tag: string) => string | undefined;
  readonly stepUrl: (step: Step) => string | undefined;
  readonly folderTitle: (folder: Folder) => string | undefined;
}
