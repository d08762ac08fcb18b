/** A JSON file that stands alone has no list beside it, so it carries its own digest. */
import { digestOf } from '../markup/seal.js';

const KEY = '"gherkindoc_digest"';
const SEAL = new RegExp(`\n  ${KEY}: "([0-9a-f]{16})",\r?(?=\n)`);

/** `value` must have at least one key. */
export function sealedJson(name: string, value: object): string {
  const text = `${JSON.stringify(value, undefined, 2)}\n`;
  return `{\n  ${KEY}: "${digestOf(name, Buffer.from(text))}",${text.slice(1)}`;
}

export function hasJsonSeal(content: Buffer): boolean {
  return content.includes(KEY);
}

export function isSealedJson(name: string, content: Buffer): boolean {
  const text = content.toString();
  const digest = SEAL.exec(text)?.[1];
  return !!digest && digest === digestOf(name, Buffer.from(text.replace(SEAL, '')));
}
