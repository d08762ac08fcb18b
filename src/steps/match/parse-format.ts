/** Turns the formats of Python's `parse` and `cfparse` into Python regular expressions. */
import { quotedForRegex as literal } from '../languages/escapes.js';

export interface TypeLookup {
  has(name: string): boolean;
  patternOf(name: string): string;
}

const FIELD = /(\{\{|\}\}|\{[\p{L}\p{N}_-]*(?:\.[\p{L}\p{N}_-]+|\[[^\]]+\])*(?::[^}]+)?\})/u;
const SPEC = /^(?:([<>=^])|(.)([<>=^]))?[-+ ]?0?(\d*)([,_]?)(?:\.(\d*))?(.*)$/s;

const NOT_FINITE = 'nan|NAN|inf|INF';
const NUMBERS = new Map([
  ['n', String.raw`\d{1,3}(?:[,.]\d{3})*`],
  ['b', '(?:0[bB])?[01]+'],
  ['o', '(?:0[oO])?[0-7]+'],
  ['x', '(?:0[xX])?[0-9a-fA-F]+'],
  ['%', String.raw`\d+(?:\.\d+)?%`],
  ['f', String.raw`\d*\.\d+|${NOT_FINITE}`],
  ['e', String.raw`\d*\.\d+[eE][-+]?\d+|${NOT_FINITE}`],
  ['g', String.raw`\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|${NOT_FINITE}`],
]);

const DAY = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)';
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const LONG_MONTH =
  '(?:January|February|March|April|May|June|July|August|September|October|November|December)';
const ANY_MONTH = String.raw`(?:\d\d?|${MONTH}|${LONG_MONTH})`;
const TIME = String.raw`(?:\d\d?:\d\d?(?::\d\d?(?:\.\d+)?)?)`;
const ZONE = String.raw`(?:\s+[-+]\d\d?:?\d\d)`;
const AFTER_TIME = String.raw`(?:\s+[AP]M)?${ZONE}?`;
const OTHERS = new Map([
  ['l', '[A-Za-z]+'],
  ...[...'wWsSD'].map((type): [string, string] => [type, `\\${type}+`]),
  ['ti', String.raw`\d{4}-\d\d-\d\d(?:(?:\s+|T)${TIME})?(?:Z|\s*[-+]\d\d:?\d\d)?`],
  ['tg', String.raw`\d\d?[-/]${ANY_MONTH}[-/]\d{4}(?:\s+${TIME})?${AFTER_TIME}`],
  ['ta', String.raw`${ANY_MONTH}[-/]\d\d?[-/]\d{4}(?:\s+${TIME})?${AFTER_TIME}`],
  ['te', String.raw`(?:${DAY},\s+)?\d\d?\s+${MONTH}\s+\d{4}\s+${TIME}${ZONE}`],
  ['th', String.raw`\d\d?[-/]${MONTH}[-/]\d{4}:${TIME}${ZONE}`],
  ['tc', String.raw`${DAY}\s+${MONTH}\s+\d\d?\s+${TIME}\s+\d{4}`],
  ['tt', `${TIME}?${AFTER_TIME}`],
  ['ts', String.raw`${MONTH}\s+\d+\s+(?:\d\d?:\d\d?:\d\d?)?`],
]);

/** The `strftime` directives that a field may hold, as in `{day:%Y-%m-%d}`. */
const DIRECTIVES = Object.entries({
  a: DAY,
  A: '(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day',
  b: MONTH,
  B: LONG_MONTH,
  dmHIUW: '[0-9]{1,2}',
  yMS: '[0-9]{2}',
  Y: '[0-9]{4}',
  w: '[0-6]',
  p: '[AP]M',
  f: '[0-9]{1,6}',
  j: '[0-9]{1,3}',
  z: '[-+][0-9]{2}(?::?[0-9]{2}){0,2}',
});

export function parseFormat(format: string, types: TypeLookup, cardinality: boolean): string {
  const groups = new Map<string, string>();
  const translate = (part: string, index: number): string => {
    if (index % 2 === 0) return literal(part);
    if (part === '{{' || part === '}}') return literal(part.charAt(0));
    const [, name = '', spec = ''] = /^\{([^:]*):?(.*)\}$/s.exec(part) ?? [];
    // A name that comes again must match the same text.
    if (groups.has(name)) return `(?P=${groups.get(name)})`;
    if (/^\p{L}/u.test(name)) groups.set(name, `field${index}`);
    return field(`field${index}`, spec, types, cardinality);
  };
  return format.split(FIELD).map(translate).join('');
}

function field(group: string, spec: string, types: TypeLookup, cardinality: boolean): string {
  const [, bare, fill, filled, width = '', grouping = '', precision = '', type = ''] =
    SPEC.exec(spec) ?? [];
  const align = bare ?? filled ?? (width ? '>' : '');
  let pattern = types.has(type) ? undefined : number(type, width, grouping, precision);
  if (pattern) pattern = `[-+ ]?${align === '=' ? `${literal(fill ?? '0')}*` : ''}(?:${pattern})`;
  else if (!type) pattern = `.{${width || 1},${precision}}?`;
  else pattern = (types.has(type) ? undefined : builtIn(type)) ?? custom(type, types, cardinality);
  const padding = `${literal(fill ?? ' ')}*`;
  const pad = (sides: string): string => (align && sides.includes(align) ? padding : '');
  return `${pad('>^')}(?P<${group}>${pattern})${pad('<^')}`;
}

function number(
  type: string,
  width: string,
  grouping: string,
  precision: string,
): string | undefined {
  if (type === 'd') {
    const digits = (set: string): string => `[${set}${grouping}]{1,${width}}`;
    return `[-+ ]?(?:${digits('0-9')}|0[xX]${digits('0-9a-fA-F')}|0[bB]${digits('01')}|0[oO]${digits('0-7')})`;
  }
  if (/^[fF]$/.test(type) && precision === '0') return String.raw`\d+|${NOT_FINITE}`;
  return NUMBERS.get(/^[XFEG]$/.test(type) ? type.toLowerCase() : type);
}

function builtIn(type: string): string | undefined {
  const timed = type.replace(
    /%(.)/g,
    (whole, letter) => DIRECTIVES.find(([letters]) => letters.includes(letter))?.[1] ?? whole,
  );
  return timed === type ? OTHERS.get(type) : timed;
}

function custom(type: string, types: TypeLookup, cardinality: boolean): string {
  const sign = cardinality && !types.has(type) ? /[?*+]$/.exec(type)?.[0] : undefined;
  if (!sign) return types.patternOf(type);
  const one = `(?:${types.patternOf(type.slice(0, -1))})`;
  const more = sign === '?' ? '' : String.raw`(?:\s*,\s*${one})*`;
  return `${one}${sign === '+' ? '' : '?'}${more}`;
}
