/** Gherkin does not say whether a data table starts with a header, so its cells must tell. */
import type { Row } from './feature.js';

export type TableHeaders = 'auto' | 'always' | 'never';

// Words that name a field far more often than they are a field's value.
const FIELD_NAME = new RegExp(
  `(?:^|[ _-])(?:${[
    'id|name|username|title|description|type|kind|code|key|field|property|attribute|parameter',
    'setting|option|value|status|state|result|message|text|label|e-?mail|password|phone|address',
    'street|city|country|currency|language|locale|date|time|age|role|price|amount|quantity|total',
    'count|number|product|item|category|file|filename|path|url|comment|note|step|tag',
    'firstname|lastname|surname|gender|subject|body|contents?|version|size|colou?r|balance|qty',
    'input|output|expected|actual|question|answer',
  ].join('|')})$`,
  'i',
);

// Words that head a column of keys, and so are no key themselves.
const KEY_HEADING =
  /^(?:field|key|property|attribute|param(?:eter)?|setting|option|column|header)s?$/i;
const YEAR = /^(?:19|20)\d\d$/;

/** A cell's shape is the first that fits. */
const SHAPES = {
  blank: /^(?:|-|n\/a|none)$/i,
  ordinal: /^\d+(?:st|nd|rd|th)$/,
  number: /^[-+\p{Sc}]* ?\p{Nd}[\p{Nd} .,:/-]*(?:[%\p{Sc}]|\p{L}{1,3})?$/u,
  truth: /^(?:true|false|yes|no|null)$/i,
  address: /^[^\s@]+@\S+$|^\w+:\/\/|^\.{0,2}\//,
  literal: /^["'<([{]/,
  capitalised: /^\p{Lu}/u,
  word: /^/,
};

type Shape = keyof typeof SHAPES;

const SHAPE_NAMES = Object.keys(SHAPES) as Shape[];

function shapeOf(cell: string): Shape {
  return SHAPE_NAMES.find((name) => SHAPES[name].test(cell)) ?? 'word';
}

function isWords(cell: string): boolean {
  return ['capitalised', 'word'].includes(shapeOf(cell));
}

function namesField(cell: string): boolean {
  return isWords(cell) && FIELD_NAME.test(cell.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
}

/** Where the cells leave a doubt, a list has no header and a wider table has one. */
export function hasHeader(rows: readonly Row[], setting: TableHeaders = 'auto'): boolean {
  const [first = [], ...body] = rows.map(({ cells }) => cells);
  if (body.length === 0 || setting === 'never') return false;
  if (setting === 'always') return true;
  const column = (index: number): string[] => body.map((cells) => cells[index] ?? '');
  const [left = '', right = ''] = first;
  if (first.length === 1) return headsList(left, column(0));
  if (first.length === 2) return !isKeysWithValues(left, right, column(0), column(1));
  // Numbers may head columns, as years do, but then their neighbour names its column or is blank.
  if (left === '' || first.some(namesField)) return true;
  return !first.some(
    (cell, index) => isValue(cell, column(index)) && column(index).every(hasShapeOf(cell)),
  );
}

/** A year above other numbers names its column. */
function isValue(cell: string, below: readonly string[]): boolean {
  if (YEAR.test(cell)) return below.some((each) => YEAR.test(each));
  return cell !== '' && !isWords(cell);
}

/** Whether at least half of the cells name fields, and are written as `model` is. */
function areFieldsLike(model: string, cells: readonly string[]): boolean {
  return cells.filter(hasShapeOf(model)).filter(namesField).length * 2 >= cells.length;
}

function hasShapeOf(model: string): (cell: string) => boolean {
  const shape = shapeOf(model);
  return (cell) => shapeOf(cell) === shape;
}

function headsList(first: string, items: readonly string[]): boolean {
  if (namesField(first)) return !areFieldsLike(first, items);
  if (!isWords(first)) return false;
  return shapeOf(first) === 'word' ? !items.some(hasShapeOf(first)) : !items.some(isWords);
}

function isKeysWithValues(
  key: string,
  value: string,
  keys: readonly string[],
  values: readonly string[],
): boolean {
  if (key === '') return false;
  // The cells of a header are written alike, and the values in a column are of one kind.
  const isAlike = shapeOf(key) === shapeOf(value);
  const filled = values.filter((cell) => shapeOf(cell) !== 'blank');
  const kinds = new Set(filled.map((cell) => isWords(cell) || shapeOf(cell)));
  if (!isWords(value)) {
    if (!isWords(key)) return keys.every(hasShapeOf(key));
    const standsOut = !isValue(value, values) || !filled.some(hasShapeOf(value));
    const headsColumn = value !== '' && standsOut && filled.length > 1 && kinds.size === 1;
    return !headsColumn || keys.some(namesField);
  }
  if (KEY_HEADING.test(key) || (isAlike && namesField(value))) return false;
  if (!keys.every(hasShapeOf(key)) || new Set(keys).size < keys.length) return false;
  if (areFieldsLike(key, keys)) return true;
  if (namesField(value)) return false;
  // With no known name to go by, the first value must be written like another value.
  const isProperName = shapeOf(value) === 'capitalised';
  const hasPeer = isProperName && values.some(hasShapeOf(value));
  if (!isAlike) return hasPeer || kinds.size > 1 || (isProperName && namesField(key));
  return kinds.size > 1 && !kinds.has('literal') && (hasPeer || keys.some(namesField));
}
