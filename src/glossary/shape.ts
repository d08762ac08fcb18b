import { unicodePattern } from './unicode-pattern.js';

/** A step's text with its values taken out. */
export interface Shape {
  /** The text around the values: one piece more than there are values. */
  readonly pieces: readonly string[];
  readonly values: readonly string[];
  readonly kinds: readonly ValueKind[];
  /** Equal for texts that differ only in values, letter case or spacing. */
  readonly key: string;
}

type ValueKind = 'string' | 'int' | 'float' | 'ordinal' | 'placeholder' | 'value';

/** Marks a value in a key. */
const SLOT = '\ufffc';
const NUMBER_SLOT = '\u2116';

// Only scripts with letter case: Chinese and Japanese put no space around a value.
const WORD = String.raw`[\p{Lu}\p{Ll}\d_]`;
const QUOTED = [
  String.raw`(?<![\d\\])"(?:[^"\\]|\\.)*"`,
  String.raw`(?<!\d)"[^"]*"`,
  // An apostrophe follows a letter, and a closing quote has none after it.
  String.raw`(?<!${WORD}|[>)\]"'])'(?:[^']|(?<=${WORD})'(?=${WORD}))*'(?!${WORD})`,
  `‘(?:[^‘’]|’(?=${WORD}))*’(?!${WORD})`,
  '`[^`]*`|“[^“”]*”|„[^„“”]*[“”]|«[^«»]*»|「[^「」]*」',
].join('|');
const SUFFIX = `(?:st|nd|rd|th)(?!${WORD})`;
const NUMBER = String.raw`(?:(?<![^\s(\[=:])[-+])?(?<!${WORD}|\d[.,])\d+(?:[.,]\d+)*(?![.,]?\d|[a-zA-Z_]+\d)`;
const PLACEHOLDER = String.raw`<[^<>\s](?:[^<>]*[^<>\s])?>`;
const valuesIn = unicodePattern(
  `(${QUOTED})|(${NUMBER})(${SUFFIX})?|${PLACEHOLDER}(${SUFFIX})?`,
  'g',
);

/** Text in angle brackets is a placeholder only if it names one of `columns`. */
export function shapeOf(text: string, columns?: ReadonlySet<string>): Shape {
  const pieces: string[] = [];
  const values: string[] = [];
  const kinds: ValueKind[] = [];
  let end = 0;
  const pattern = valuesIn(text);
  pattern.lastIndex = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const [whole, quoted, number] = found;
    if (!quoted && !number && !columns?.has(whole.slice(1, whole.lastIndexOf('>')))) {
      pattern.lastIndex = found.index + 1;
      continue;
    }
    pieces.push(text.slice(end, found.index));
    values.push(whole);
    kinds.push(kindOf(found));
    end = pattern.lastIndex;
  }
  pieces.push(text.slice(end));
  const key = pieces.join(SLOT).toLowerCase();
  return { pieces, values, kinds, key: /[^ -~\ufffc]| {2}/.test(key) ? evenOut(key) : key };
}

function evenOut(key: string): string {
  return key.normalize('NFC').replace(/\s+/g, ' ');
}

function kindOf([, quoted, number, numberSuffix, placeholderSuffix]: RegExpExecArray): ValueKind {
  if (quoted) return 'string';
  if (numberSuffix || placeholderSuffix) return 'ordinal';
  if (!number) return 'placeholder';
  const separators = number.match(/[.,]/g)?.length ?? 0;
  return separators === 0 ? 'int' : separators === 1 ? 'float' : 'value';
}

/** `I add {string} to the cart`, in the letter case of the first of some shapes with one key. */
export function titleOf(shapes: readonly Shape[]): string {
  const pieces = shapes[0]?.pieces ?? [];
  const slot = (index: number): string => {
    const kinds = new Set(shapes.map((shape) => shape.kinds[index]));
    kinds.delete('placeholder');
    if (kinds.has('float')) kinds.delete('int');
    return `{${(kinds.size === 1 && [...kinds][0]) || 'value'}}`;
  };
  return pieces.map((piece, index) => (index === 0 ? piece : slot(index - 1) + piece)).join('');
}

export function withBracketsAsValues(title: string): string {
  if (!title.includes('<')) return title;
  const brackets = new RegExp(`${PLACEHOLDER}(${SUFFIX})?`, 'gu');
  return title.replace(brackets, (_, suffix) => (suffix ? '{ordinal}' : '{value}'));
}

/**
 * The text with a mark for each value but those in `kept`. Numbers have a mark of their own:
 * `I see {int} products` is unlike `I see {string} product`.
 */
export function markedText({ pieces, values, kinds }: Shape, kept?: ReadonlySet<string>): string {
  const marks = values.map((value, index) => {
    if (kept?.has(value)) return value;
    const kind = kinds[index];
    return kind === 'int' || kind === 'float' || kind === 'ordinal' ? NUMBER_SLOT : SLOT;
  });
  return evenOut(pieces.map((piece, index) => piece + (marks[index] ?? '')).join(''));
}
