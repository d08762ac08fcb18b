/** A folder's page: its introduction, then its features, documents and subfolders. */

import { basename } from 'node:path';
import type { Markup } from '../markup/markup.js';
import { directive, heading, joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { folderScope, runScope, totalsLines, unrunSites } from '../results/pages/run-scope.js';
import { countsOf, otherSiteContents, suiteScope, suitesTable } from '../results/pages/suites.js';
import type { RunResults } from '../results/results.js';
import type { Standing } from '../results/totals.js';
import { withOtherSites } from '../suite/members.js';
import type { PageNames } from '../suite/page-names.js';
import {
  compareNaturally,
  entriesInOrder,
  type FolderEntry,
  isFolder,
} from '../suite/reading-order.js';
import { type Folder, featuresOf } from '../suite/suite.js';

export interface Contents {
  readonly folder: Folder;
  /** Used when there is no introduction, which brings its own. */
  readonly title: string;
  readonly introduction: Lines;
  readonly standing?: Standing;
  /** For the top page, which says what its totals cover. */
  readonly run?: RunResults;
  /** For the page of one of several suites. */
  readonly suiteRuns?: RunResults;
  /** Pages that belong to no folder. All are listed last, but `opening` is read first. */
  readonly opening: readonly string[];
  readonly closing: readonly string[];
}

export interface ContentsStyle {
  readonly names: PageNames;
  readonly maxDepth: number;
  readonly titles: 'feature' | 'filename';
  /** The contents of a book show totals themselves. */
  readonly isBook?: boolean;
}

/** `my_orders` gives `My Orders`. */
export function folderTitle(name: string): string {
  const words = name.split(/[\s_]+/).filter(Boolean);
  return words.map((word) => capitalised(word.toLowerCase())).join(' ') || name;
}

/** `service_level.feature` gives `Service level`. */
export function fileTitle(file: string): string {
  const name = basename(file);
  const stem = name.replace(/(?:\.feature)?\.\w+$/i, '');
  return capitalised(stem.replace(/[\s_]+/g, ' ').trim()) || name;
}

function capitalised(text: string): string {
  return text.replace(/^./u, (letter) => letter.toUpperCase());
}

export function contentsPage(contents: Contents, markup: Markup, style: ContentsStyle): Lines {
  const { folder, introduction, standing, run, suiteRuns, opening } = contents;
  const { names, maxDepth } = style;
  const entryOf = (file: FolderEntry): string => {
    if (!('errors' in file)) return names.of(file);
    const title =
      file.feature?.displayName ?? (style.titles === 'filename' ? fileTitle(file.file) : undefined);
    return title ? `${entryText(title)} <${names.of(file)}>` : names.of(file);
  };
  const toctree = (entries: readonly string[], maxdepth: number, caption?: string): Lines =>
    entries.length > 0 ? directive('toctree', '', { maxdepth, caption }, entries) : [];

  const entries = entriesInOrder(folder);
  const groupOf = (entry: FolderEntry): string =>
    ('feature' in entry && entry.feature?.group) || '';
  const groups = [...new Set(entries.flatMap((entry) => groupOf(entry) || []))];
  const grouped = groups.sort(compareNaturally).map((group) => {
    const members = entries.filter((entry) => groupOf(entry) === group);
    return toctree(members.map(entryOf), maxDepth, entryText(group));
  });
  const loose = entries.filter((entry) => !isFolder(entry) && !groupOf(entry));
  const subfolders = entries.filter(isFolder).map(entryOf);
  return joinBlocks([
    introduction.length > 0 ? introduction : heading(markup.text(contents.title), 1),
    standing && countsOf(folder, totalsLines(standing, markup)),
    run && runScope(run, featuresOf(withOtherSites(folder)), markup, 'brief'),
    !run && unrunSites(folder, markup),
    suiteRuns && suiteScope(folder, suiteRuns, markup),
    !run && !suiteRuns && standing && folderScope(folder, standing, markup),
    run && folder.holdsSuites && !style.isBook && suitesTable(folder, run, markup, names),
    otherSiteContents(folder, suiteRuns, markup),
    opening.length > 0 && directive('toctree', '', { hidden: true }, opening),
    ...(grouped.length > 0
      ? [toctree(loose.map(entryOf), maxDepth), ...grouped, toctree(subfolders, maxDepth)]
      : [toctree(entries.map(entryOf), maxDepth)]),
    toctree(contents.closing, 1),
    ...opening.map((name) => directive('only', 'html', {}, [`:doc:\`${name}\``])),
  ]);
}

/** A toctree has no escapes, and takes the first `<` for the start of the page's name. */
function entryText(title: string): string {
  return title
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll('<', '\uff1c')
    .replaceAll('>', '\uff1e')
    .trim();
}
