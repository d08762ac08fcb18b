/** A site in one file has no list beside it, so it carries its own digest, in a last comment. */
import { digestOf } from '../markup/seal.js';

const LABEL = '<!-- gherkindoc-digest';
const SEAL = new RegExp(`^${LABEL} ([0-9a-f]{16}) -->\r?\n$`);

export function sealedHtml(name: string, html: string): Buffer {
  const content = Buffer.from(html);
  return Buffer.concat([content, Buffer.from(`${LABEL} ${digestOf(name, content)} -->\n`)]);
}

export function hasHtmlSeal(content: Buffer): boolean {
  return content.includes(LABEL);
}

export function isSealedHtml(name: string, content: Buffer): boolean {
  const at = content.lastIndexOf(LABEL);
  const digest = at < 0 ? undefined : SEAL.exec(content.toString('latin1', at))?.[1];
  return !!digest && digest === digestOf(name, content.subarray(0, at));
}
