import { readText } from '../../support/decode.js';
import { dedent } from '../../support/text.js';
import { type Command, drawAll, drawOne, findDitaa, fitsBatch } from './ditaa.js';
import type { SuiteFolder } from './suite-folder.js';

const FENCE = /^([ \t]*#)?[ \t]*(`{3,}|~{3,})[ \t]*ditaa\b.*\n([\s\S]*?)^[ \t#]*\2/gim;

/** What the latest run drew or reused, so that `serve` starts Java only for a changed diagram. */
let latest: { command: string; pictures: ReadonlyMap<string, Buffer> } | undefined;

/** The suite's diagrams. Java is slow to start, so the first one asked for brings all the rest. */
export class Diagrams {
  private command?: Command | 'missing';
  private earlier?: ReadonlyMap<string, Buffer>;
  private readonly pictures = new Map<string, Buffer>();
  private readonly failed = new Set<string>();
  private readonly searched = new Set<string>();

  constructor(private readonly suite: SuiteFolder) {}

  /** The PNG for a diagram in the source file `from`. */
  picture(text: string, from: string): Buffer | 'missing' | 'failed' {
    this.command ??= this.start();
    if (this.command === 'missing') return 'missing';
    const source = normalised(text);
    if (!this.isSettled(source)) this.drawWithOthers(this.command, source, from);
    return this.pictures.get(source) ?? 'failed';
  }

  private start(): Command | 'missing' {
    const command = findDitaa();
    if (!command) return 'missing';
    if (latest?.command === command.join()) this.earlier = latest.pictures;
    latest = { command: command.join(), pictures: this.pictures };
    return command;
  }

  private isSettled(source: string): boolean {
    const picture = this.earlier?.get(source);
    if (picture) this.pictures.set(source, picture);
    return this.pictures.has(source) || this.failed.has(source);
  }

  private drawWithOthers(command: Command, source: string, from: string): void {
    const wanted = new Set([source, ...this.unseenSources(from)]);
    const batch = [...wanted].filter((each) => fitsBatch(each) && !this.isSettled(each));
    if (batch.length > 1) {
      for (const [index, picture] of drawAll(command, batch).entries()) {
        if (picture) this.pictures.set(batch[index] ?? '', picture);
      }
    }
    // One bad diagram ends a batch, so only a run of its own shows that this one is at fault.
    const picture = this.pictures.get(source) ?? drawOne(command, source);
    if (picture) this.pictures.set(source, picture);
    else this.failed.add(source);
  }

  /** A guess at what will be asked for; a diagram that it misses costs only another start. */
  private unseenSources(from: string): string[] {
    const files = [from, ...this.suite.files().filter((file) => /\.(?:feature|md)$/i.test(file))];
    return files.flatMap((file) => {
      if (this.searched.has(file)) return [];
      this.searched.add(file);
      // Whoever makes a page of the file reports its faults.
      const text = readText(file, file, () => undefined) ?? '';
      return [...text.matchAll(FENCE)]
        .map(([, inComment, , body = '']) => (inComment ? body.replace(/^[ \t]*#/gm, '') : body))
        .map(normalised)
        .filter(Boolean);
    });
  }
}

/** The same drawing wherever its fence stands. */
function normalised(text: string): string {
  const lines = dedent(text.split('\n')).map((line) => line.trimEnd());
  return lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1).join('\n');
}
