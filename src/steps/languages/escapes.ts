import { HOLE } from '../definitions.js';

const CONTROLS = new Map(
  Object.entries({ '\n': '', 0: '\0', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }),
);

/** Undoes the backslash escapes that JavaScript, Ruby and Go share. */
export function unescaped(body: string): string {
  const sequence = /\\(?:(x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\})|(.))/gs;
  return body.replace(sequence, (_, hex, other) => {
    if (other) return CONTROLS.get(other) ?? other;
    const code = Number.parseInt(hex.replace(/[xu{}]/g, ''), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : HOLE;
  });
}

/** A regular expression for exactly `text`, in any dialect. */
export function quotedForRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
