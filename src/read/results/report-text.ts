/** A report file as text, whole or line by line, in UTF-8 or UTF-16. */
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';

export interface ReportFile {
  readonly file: string;
  readonly encoding: string;
  /** The first characters, after any byte-order mark and white space. */
  readonly start: string;
}

export interface Line {
  readonly number: number;
  /** Only the start, when the line is `tooLong`. */
  readonly text: string;
  readonly tooLong: boolean;
}

const SAMPLE_BYTES = 4096;

export async function openReport(file: string): Promise<ReportFile> {
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(SAMPLE_BYTES), 0, SAMPLE_BYTES, 0);
    const sample = buffer.subarray(0, bytesRead);
    const encoding = encodingOf(sample);
    return { file, encoding, start: new TextDecoder(encoding).decode(sample).trimStart() };
  } finally {
    await handle.close();
  }
}

/** Every format starts with an ASCII character, so UTF-16 shows even with no byte-order mark. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

async function* chunksOf({ file, encoding }: ReportFile): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const bytes of createReadStream(file)) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

export async function wholeText(report: ReportFile): Promise<string> {
  const chunks: string[] = [];
  for await (const chunk of chunksOf(report)) chunks.push(chunk);
  return chunks.join('');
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
  for await (const chunk of chunksOf(report)) {
    for (const [index, piece] of chunk.split('\n').entries()) {
      if (index > 0) yield finish();
      length += piece.length;
      if (length <= maxLength) pieces.push(piece);
      else pieces = pieces.slice(0, 2);
    }
  }
  yield finish();
}
