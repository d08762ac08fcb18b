import { isAscii, isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import type { Report } from './diagnostic.js';
import { decoderFor } from './encoding/decoders.js';
import { countUtf8, type Statement, statedEncoding, unstatedEncoding } from './encoding/detect.js';
import { GUESS, guessed, invalidBytes, lineOf, unknownEncoding } from './encoding/problems.js';

/**
 * Decodes a file of any size, such as a test report, as `decode` would. Each call of the result
 * reads it anew, piece by piece, with its own line ends. Bytes that the encoding lacks become
 * U+FFFD, with a warning, since a program's stray output must not cost a whole report.
 */
export async function openText(
  file: string,
  path: string,
  report: Report,
  encoding?: string,
): Promise<() => AsyncGenerator<string>> {
  let stated: Statement | undefined;
  const count = { sound: 0, damaged: 0 };
  for await (const start of createReadStream(file, { end: 1023 })) {
    stated ??= statedEncoding(start, path);
  }
  if (stated && !stated.label) throw new Error(unknownEncoding(path, stated).message);
  for await (const bytes of stated ? [] : wholeCharacters(file)) {
    if (isAscii(bytes)) continue;
    const { sound, damaged } = countUtf8(bytes);
    count.sound += sound;
    count.damaged += damaged;
  }
  const label = stated?.label ?? (count.damaged ? unstatedEncoding(count, encoding) : 'utf-8');
  // In a Unicode file that is sound or says what it is, U+FFFD may be what the program wrote.
  let settled = label?.startsWith('utf-') && count.damaged === 0;
  if (stated?.label === 'utf-8') {
    for await (const bytes of wholeCharacters(file)) settled &&= isUtf8(bytes);
  }

  return async function* () {
    const decoder = decoderFor(label ?? GUESS);
    const doubtful = label ? /\ufffd/ : /[^\0-\x7f]/;
    let linesBefore = 0;
    for await (const bytes of createReadStream(file)) {
      const text = decoder.write(bytes);
      if (!settled && doubtful.test(text)) {
        const line = linesBefore + lineOf(text, doubtful);
        const problem = label ? invalidBytes(path, line, label) : guessed(path, line);
        report({ ...problem, severity: 'warning' });
        settled = true;
      }
      if (!settled) linesBefore += text.split('\n').length - 1;
      yield text;
    }
    yield decoder.end() ?? '';
  };
}

/** A file's bytes, in pieces that cut no UTF-8 character. */
async function* wholeCharacters(file: string): AsyncGenerator<Buffer> {
  let rest = Buffer.alloc(0);
  for await (const piece of createReadStream(file, { highWaterMark: 1 << 20 })) {
    const bytes = Buffer.concat([rest, piece]);
    const tail = bytes.subarray(-3);
    const lead = tail.findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? bytes.length : bytes.length - tail.length + lead;
    rest = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  yield rest;
}
