import { HOLE } from '../../definitions.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

const ESCAPE =
  /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|(N\{[^}]*\})|(.))/gs;

/** The value of the text between a literal's quotes. */
export function unescaped(body: string): string {
  return body.replace(ESCAPE, (whole, octal, hex, named, other) => {
    if (other) return ESCAPES[other] ?? whole;
    if (named) return HOLE;
    const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(hex.slice(1), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : HOLE;
  });
}

/** `template.format(...)`, where `lookUp` gives the argument of a name or an index. */
export function formatted(template: string, lookUp: (field: string) => string): string {
  let next = 0;
  return template.replace(/\{\{|\}\}|\{([^{}]*)\}/g, (whole, field?: string) =>
    field === undefined ? whole.charAt(0) : lookUp(field || String(next++)),
  );
}

/** `template % values`. */
export function interpolated(template: string, values: readonly string[]): string {
  let next = 0;
  return template.replace(/%(?:\([^)]*\))?[-#+ \d.*]*[a-zA-Z%]/g, (field) => {
    if (field === '%%') return '%';
    const value = values[next++];
    return field === '%s' ? (value ?? HOLE) : HOLE;
  });
}
