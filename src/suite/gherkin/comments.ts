import { isEncodingHeader } from '../../support/encodings.js';
import { dedent } from '../../support/text.js';
import type { Prose } from '../feature.js';
import { isWaiver } from '../waiver.js';

const DISPLAY_NAME = /^\s*#\s*featurebookDisplayName\s*:(.*)/;

/** The name that a FeatureBook comment gives the feature in the navigation. */
export function displayName(commentLines: readonly string[]): string | undefined {
  const line = commentLines.find((text) => DISPLAY_NAME.test(text));
  return line?.replace(DISPLAY_NAME, '$1').trim() || undefined;
}

/** Joins neighbouring comment lines, leaving out those that speak to tools. */
export function commentRuns(lineNumbers: readonly number[], lines: readonly string[]): Prose[] {
  const textAt = (line: number): string => lines[line - 1] ?? '';
  const forReaders = lineNumbers.filter(
    (line) =>
      !DISPLAY_NAME.test(textAt(line)) &&
      !isEncodingHeader(textAt(line)) &&
      !isWaiver(textAt(line)),
  );
  return runsOf(forReaders, (line) => textAt(line).trimStart().slice(1));
}

/** One text for each run of consecutive lines that holds any. */
export function runsOf(lineNumbers: readonly number[], textAt: (line: number) => string): Prose[] {
  const runs: number[][] = [];
  for (const line of lineNumbers) {
    if (runs.at(-1)?.at(-1) === line - 1) runs.at(-1)?.push(line);
    else runs.push([line]);
  }
  return runs.flatMap((run) => proseOf(run.map(textAt), run[0] ?? 1) ?? []);
}

/** Drops the blank lines at both ends, and the common indentation. */
export function proseOf(lines: readonly string[], firstLine: number): Prose | undefined {
  const start = lines.findIndex((line) => line.trim());
  if (start < 0) return undefined;
  const end = lines.findLastIndex((line) => line.trim()) + 1;
  return { text: dedent(lines.slice(start, end)).join('\n'), line: firstLine + start };
}

/** Hands each comment to the first element that asks for what stands above a line. */
export class CommentQueue {
  private next = 0;

  constructor(private readonly comments: readonly Prose[]) {}

  takeAbove(line: number): Prose[] {
    const start = this.next;
    while ((this.comments[this.next]?.line ?? Infinity) < line) this.next++;
    return this.comments.slice(start, this.next);
  }
}
