/** What Java and Kotlin do to strings, beyond joining them. */
import { HOLE } from '../../definitions.js';
import type { Concatenation } from '../constants.js';
import { plus } from '../numbers.js';

/** Names may turn out to be numbers, so only a side with other text is joined at once. */
export function sum(left: Concatenation, right: Concatenation): Concatenation {
  const both = [...left, ...right];
  if (both.some((part) => typeof part === 'string' && /\D/.test(part))) return both;
  return [{ operands: [left, right], apply: (texts) => plus(...texts) }];
}

/** `String.join`, whose first operand is the separator. */
export function joined(operands: readonly Concatenation[]): Concatenation {
  return [{ operands, apply: ([separator = HOLE, ...texts]) => texts.join(separator) }];
}

/** `String.format`, whose first operand is the template. */
export function formatted(operands: readonly Concatenation[]): Concatenation {
  const fill = ([template = HOLE, ...values]: string[]): string => {
    if (template.includes(HOLE)) return HOLE;
    let next = 0;
    return template.replace(/%(?:(\d+)\$)?([^a-z%]*[a-z%])/gi, (_all, place, conversion) => {
      if (conversion === '%') return '%';
      const value = values[place ? Number(place) - 1 : next++];
      return (/^[sd]$/.test(conversion) ? value : undefined) ?? HOLE;
    });
  };
  return [{ operands, apply: fill }];
}

/** Kotlin's `trimMargin`. */
export function withoutMargin(text: Concatenation, margin: Concatenation = ['|']): Concatenation {
  const trim = ([whole = HOLE, prefix = HOLE]: string[]): string => {
    if (prefix.includes(HOLE)) return HOLE;
    return whole
      .replace(/^[ \t]*\r?\n|\r?\n[ \t]*$/g, '')
      .split(/\r?\n/)
      .map((line) =>
        line.trimStart().startsWith(prefix) ? line.trimStart().slice(prefix.length) : line,
      )
      .join('\n');
  };
  return [{ operands: [text, margin], apply: trim }];
}
