/** A report file as text, in pieces or line by line. */

export interface ReportFile {
  /** In bytes. */
  readonly size: number;
  /** The first characters, after any white space. */
  readonly start: string;
  /** Each call reads the text from its beginning. */
  readonly chunks: () => AsyncIterable<string>;
}

export interface Line {
  readonly number: number;
  /** Only the start and the end, when the line is `tooLong`. */
  readonly text: string;
  readonly tooLong: boolean;
}

const START_LENGTH = 4096;

export async function startOf(chunks: AsyncIterable<string>): Promise<string> {
  let start = '';
  for await (const chunk of chunks) {
    start = (start + chunk).trimStart();
    if (start.length >= START_LENGTH) break;
  }
  return start.slice(0, START_LENGTH);
}

/** Holds at most `maxLength` characters at a time, however long a line is. */
export async function* linesOf(report: ReportFile, maxLength: number): AsyncGenerator<Line> {
  let pieces: string[] = [];
  let length = 0;
  let number = 0;
  const finish = (): Line => {
    const line = { number: ++number, text: pieces.join(''), tooLong: length > maxLength };
    [pieces, length] = [[], 0];
    return line;
  };
  for await (const chunk of report.chunks()) {
    for (const [index, piece] of chunk.split('\n').entries()) {
      if (index > 0) yield finish();
      length += piece.length;
      if (length <= maxLength) pieces.push(piece);
      else pieces = [...pieces.slice(0, 2), ...pieces.slice(2).slice(-1), piece];
    }
  }
  yield finish();
}

/** A copy, since a slice would keep the whole text in memory. */
export function detached(slice: string): string {
  return Buffer.from(slice).toString();
}
