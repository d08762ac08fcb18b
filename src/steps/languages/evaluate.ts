/**
 * Works out the text of a constant expression, for every language. A reader says what each of its
 * nodes or names stands for. The limits, and the operations that languages share, are here.
 */
import { HOLE } from '../definitions.js';

/** Parts to join. A reference is a reader's node or name. A part that is absent is a `HOLE`. */
export type Expression<Reference> = readonly (
  | string
  | Reference
  | Operation<Reference>
  | null
  | undefined
)[];

/** What can be worked out only once the references in its operands are known. */
export interface Operation<Reference> {
  readonly operands: readonly Expression<Reference>[];
  apply(texts: string[]): string;
}

/** A string, or with `flags` a regular expression. `HOLE` marks what cannot be read. */
export interface Value {
  readonly source: string;
  readonly flags?: string;
}

/** How often the loops around a definition may run. */
export const MOST_ROUNDS = 1000;
/** How far to follow names and operators, so that `A = A + A` ends. */
const MOST_EVALUATIONS = 2_000;
/** No pattern is this long, but `B = A + A` and so on would fill the memory. */
export const LONGEST_VALUE = 20_000;
/** How many names or operators may lie within each other, so that the stack suffices. */
export const LONGEST_CHAIN = 200;
/** A regular expression travels as text, with this mark around its flags and after its source. */
const MARK = '\uf8fe';
const MARKED = /\uf8fe([^\uf8fe]*)\uf8fe([^\uf8fe]*)\uf8fe/g;

/** Bounds the work of one evaluation, however its names refer to each other. */
export class Budget {
  private left = MOST_EVALUATIONS;

  spend(): boolean {
    return this.left-- > 0;
  }
}

export function evaluate<Reference extends object>(
  whole: Expression<Reference>,
  meaningOf: (reference: Reference) => Expression<Reference>,
  budget = new Budget(),
): string {
  const textOf = (expression: Expression<Reference>, depth: number): string => {
    let text = '';
    for (const part of expression) {
      if (typeof part === 'string') text += part;
      else if (!part || depth > LONGEST_CHAIN) text += HOLE;
      else if ('apply' in part)
        text += part.apply(part.operands.map((it) => textOf(it, depth + 1)));
      else text += budget.spend() ? textOf(meaningOf(part), depth + 1) : HOLE;
      if (text.length > LONGEST_VALUE) return HOLE;
    }
    return text;
  };
  return textOf(whole, 0);
}

export function operation<R>(
  operands: readonly Expression<R>[],
  apply: (texts: string[]) => string,
): Expression<R> {
  return [{ operands, apply }];
}

/** References may turn out to be numbers, which `+` adds, so only a side with other text is joined at once. */
export function sum<R>(left: Expression<R>, right: Expression<R>): Expression<R> {
  const both = [...left, ...right];
  if (both.some((part) => typeof part === 'string' && /\D/.test(part))) return both;
  return operation([left, right], (texts) =>
    texts.every((text) => /^\d+$/.test(text)) ? HOLE : texts.join(''),
  );
}

/** The first operand is the separator. */
export function joined<R>(operands: readonly Expression<R>[]): Expression<R> {
  return operation(operands, ([separator = HOLE, ...texts]) => texts.join(separator));
}

/** As `printf`, with the template first. Java numbers a place as `%2$s`, and Go as `%[2]s`. */
export function formatted<R>(operands: readonly Expression<R>[]): Expression<R> {
  return operation(operands, ([template = HOLE, ...values]) => {
    if (template.includes(HOLE)) return HOLE;
    let next = 0;
    return template.replace(/%(?:\[?(\d+)[$\]])?([^a-z%]*[a-z%])/gi, (_all, place, conversion) => {
      if (conversion === '%') return '%';
      const value = values[place ? Number(place) - 1 : next++];
      return (/^[sdv]$/.test(conversion) ? value : undefined) ?? HOLE;
    });
  });
}

/** The value of a name with several declarations, which must agree. */
export function agreed<R>(operands: readonly Expression<R>[]): Expression<R> {
  return operation(operands, ([text = HOLE, ...others]) =>
    others.every((other) => other === text) ? text : HOLE,
  );
}

/** A regular expression, as an operation hands it on. */
export function regexText(source: string, flags: string): string {
  return [flags, source, ''].map((part) => MARK + part.replace(MARKED, HOLE)).join('');
}

/** What a text that `evaluate` gave stands for. */
export function valueIn(text: string): Value {
  const [[whole, flags, source = ''] = []] = text.matchAll(MARKED);
  return whole === text ? { source, flags } : { source: text.replace(MARKED, HOLE) };
}

/** Other ways to write a number are not printed as they are written. */
export function wholeNumber(literal: string): string {
  return /^(?:0|[1-9]\d*)$/.test(literal) ? literal : HOLE;
}
