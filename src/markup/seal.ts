/** Digests, by which a later run proves that a file still holds what an earlier one wrote. */
import { createHash } from 'node:crypto';
import { foldedName, PAGE_MARK } from '../suite/page-names.js';

const ADVICE = '; edit the source instead.';
const SEAL_BYTES = `${ADVICE} Digest `.length + 16;
const SEAL = /^([^\n]*); edit the source instead\. Digest ([0-9a-f]{16})(?=\r?\n)/;

/** A checkout may change the line ends of a text, and that is no edit. */
export function withPlainLineEnds(content: Buffer): Buffer {
  if (!content.includes('\r\n') || content.includes(0)) return content;
  return Buffer.from(content.toString('latin1').replace(/\r\n/g, '\n'), 'latin1');
}

/** It covers the name too, so a copy that a user makes under another name is the user's. */
export function digestOf(name: string, content: Buffer): string {
  const hash = createHash('sha256').update(`${foldedName(name)}\0`);
  return hash.update(withPlainLineEnds(content)).digest('hex').slice(0, 16);
}

/** A page whose first line names its source and holds the digest of all the rest. */
export function sealedPage(
  name: string,
  source: string | undefined,
  body: string,
): { readonly text: string; readonly bytes: Buffer } {
  const mark = `${PAGE_MARK}${source ? ` from ${source}` : ''}`;
  // The page is encoded once, with room in front for the seal.
  const bytes = Buffer.allocUnsafe(
    Buffer.byteLength(mark) + SEAL_BYTES + Buffer.byteLength(body) + 3,
  );
  const unsealed = bytes.subarray(SEAL_BYTES);
  const bodyStart = unsealed.write(`${mark}\n\n`);
  unsealed.write('\n', bodyStart + unsealed.write(body, bodyStart));
  const firstLine = `${mark}${ADVICE} Digest ${digestOf(name, unsealed)}`;
  bytes.write(firstLine);
  return { text: `${firstLine}\n\n${body}\n`, bytes };
}

/** A sealed page whose text was changed, with the digest that fits it. */
export function resealedPage(name: string, page: string): string {
  const digest = digestOf(name, Buffer.from(page.replace(SEAL, '$1')));
  return page.replace(SEAL, `$1${ADVICE} Digest ${digest}`);
}

export function isSealedPage(name: string, content: Buffer): boolean {
  const text = content.toString('latin1');
  const digest = SEAL.exec(text)?.[2];
  return !!digest && digest === digestOf(name, Buffer.from(text.replace(SEAL, '$1'), 'latin1'));
}
