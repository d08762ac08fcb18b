/** Numbers that become part of a pattern, which every language treats alike. */
import { HOLE } from '../definitions.js';

/** Other ways to write a number are not printed as they are written. */
export function wholeNumber(literal: string): string {
  return /^(?:0|[1-9]\d*)$/.test(literal) ? literal : HOLE;
}

/** Joins texts, unless all may be numbers, which `+` would add. */
export function plus(...sides: string[]): string {
  return sides.every((side) => /^\d+$/.test(side)) ? HOLE : sides.join('');
}
