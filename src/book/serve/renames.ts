/** Tells, from build to build, which page a renamed or moved file or folder has come to. */
import { statSync } from 'node:fs';
import { contentOf } from '../../output/disk.js';
import { fileOfSource } from '../../suite/members.js';
import { append } from '../../support/collections.js';
import type { BookSettings, Sources } from '../sources.js';

/** The lines by which each page is known again, by the page's name. */
export type PageTexts = ReadonlyMap<string, string>;

type Lines = ReadonlySet<string>;

const LISTINGS = '_gherkin/';
/** The last build before a move may have met the file broken, or already gone. */
const VERSIONS_KEPT = 4;

/** A file is known by its text, and a folder by the names of the files below it. */
export function pageTexts(pages: Sources['pages'], settings: BookSettings): PageTexts {
  const texts = new Map<string, string>();
  const folders = new Map<string, string>();
  const filesBelow = new Map<string, string[]>();
  for (const { name, source = '' } of pages) {
    const steps = source.split('/');
    if (steps.length === 1) continue;
    const [page, path] = [name.replace(/\.\w+$/, '.html'), fileOfSource(settings, source)];
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      folders.set(page, steps.join('/'));
      continue;
    }
    texts.set(page, contentOf(path)?.toString() ?? '');
    for (let depth = 2; depth < steps.length; depth++) {
      append(filesBelow, steps.slice(0, depth).join('/'), steps.slice(depth).join('/'));
    }
  }
  for (const [page, folder] of folders) texts.set(page, filesBelow.get(folder)?.join('\n') ?? '');
  return texts;
}

export class Renames {
  /** Each page's latest texts. */
  private present = new Map<string, readonly string[]>();
  /** A move may be seen as a removal in one build and an arrival in a later one. */
  private readonly gone = new Map<string, readonly Lines[]>();
  private readonly successors = new Map<string, string>();

  note(pages: PageTexts): void {
    for (const [page, texts] of this.present) {
      if (!pages.has(page)) this.gone.set(page, texts.map(linesOf));
    }
    for (const page of pages.keys()) {
      this.gone.delete(page);
      this.successors.delete(page);
    }
    const arrived = [...pages]
      .filter(([page]) => this.gone.size > 0 && !this.present.has(page))
      .map(([page, text]) => ({ page, lines: linesOf(text) }));
    for (const [page, versions] of this.gone) {
      // Copies of one file in a renamed folder differ only in how their names end.
      const [best, second] = arrived
        .map((each) => ({
          page: each.page,
          share: Math.max(...versions.map((lines) => sharedPart(lines, each.lines))),
        }))
        .filter(({ share }) => share > 0.5)
        .map((each) => ({ ...each, ending: sharedEnding(page, each.page) }))
        .sort((a, b) => b.share - a.share || b.ending - a.ending);
      if (!best || (best.share === second?.share && best.ending === second.ending)) continue;
      this.successors.set(page, best.page);
      this.gone.delete(page);
    }
    const latest = (page: string, text: string): string[] =>
      [...new Set([text, ...(this.present.get(page) ?? [])])].slice(0, VERSIONS_KEPT);
    this.present = new Map([...pages].map(([page, text]) => [page, latest(page, text)]));
  }

  /** The page that stands today for one that is gone. */
  successorOf(page: string): string | undefined {
    if (page.startsWith(LISTINGS)) {
      const listed = this.successorOf(page.slice(LISTINGS.length));
      return listed && LISTINGS + listed;
    }
    const next = this.successors.get(page);
    return next === undefined || this.present.has(next) ? next : this.successorOf(next);
  }
}

function linesOf(text: string): Lines {
  return new Set(text.split('\n').flatMap((line) => line.trim() || []));
}

function sharedPart(a: Lines, b: Lines): number {
  return [...a].filter((line) => b.has(line)).length / Math.max(a.size, b.size, 1);
}

/** In parts of a page's name, which has a dot for each slash of its path. */
function sharedEnding(a: string, b: string): number {
  const others = b.split('.').reverse();
  return a
    .split('.')
    .reverse()
    .findIndex((part, at) => part !== others[at]);
}
