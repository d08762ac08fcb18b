import { count } from '../../../src/support/text.js';

const MAX_QUOTED = 200;

/** How many things of each kind were compared, and which of them differ. */
export class Findings {
  readonly counts: Record<string, number> = {};
  readonly differences: string[] = [];

  count(what: string) {
    this.counts[what] = (this.counts[what] ?? 0) + 1;
  }

  expect(holds: unknown, place: string, problem: string) {
    if (!holds) this.differences.push(`${place}: ${problem}`);
  }

  same(place: string, shown: string | undefined, written: string | undefined) {
    if (shown === written) return;
    let from = 0;
    while (shown?.[from] === written?.[from] && from < (written?.length ?? 0)) from++;
    const start = Math.max(0, from - MAX_QUOTED / 2);
    const quote = (text?: string) => JSON.stringify(text?.slice(start, start + MAX_QUOTED) ?? null);
    this.differences.push(`${place}: expected ${quote(written)}, found ${quote(shown)}`);
  }

  summary() {
    const compared = Object.entries(this.counts).map(([what, amount]) => count(amount, what));
    return `${compared.join(', ')}: ${count(this.differences.length, 'difference')}`;
  }
}
