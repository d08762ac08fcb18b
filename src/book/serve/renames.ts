/** Tells, from build to build, which page a renamed or moved feature has come to. */

/** The text of each feature, by the name of its page. */
export type FeatureTexts = ReadonlyMap<string, string>;

type Lines = ReadonlySet<string>;

export class Renames {
  private present: FeatureTexts = new Map();
  /** A move may be seen as a removal in one build and an arrival in a later one. */
  private readonly gone = new Map<string, Lines>();
  private readonly successors = new Map<string, string>();

  note(features: FeatureTexts): void {
    for (const [page, text] of this.present) {
      if (!features.has(page)) this.gone.set(page, linesOf(text));
    }
    for (const page of features.keys()) {
      this.gone.delete(page);
      this.successors.delete(page);
    }
    const arrived = [...features]
      .filter(([page]) => this.gone.size > 0 && !this.present.has(page))
      .map(([page, text]) => ({ page, lines: linesOf(text) }));
    for (const [page, before] of this.gone) {
      const [best, second] = arrived
        .map((each) => ({ page: each.page, share: sharedPart(before, each.lines) }))
        .sort((a, b) => b.share - a.share);
      if (!best || best.share <= 0.5 || best.share === second?.share) continue;
      this.successors.set(page, best.page);
      this.gone.delete(page);
    }
    this.present = features;
  }

  /** The page that stands today for one that is gone. */
  successorOf(page: string): string | undefined {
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
