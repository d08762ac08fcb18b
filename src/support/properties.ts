/** Java's properties format. */

export interface Property {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };
const INDENT = /^[ \t\f]+/;

function isContinued(line: string): boolean {
  let start = line.length;
  while (line[start - 1] === '\\') start--;
  return (line.length - start) % 2 === 1;
}

function keyLength(entry: string): number {
  let end = 0;
  while (end < entry.length && !'=: \t\f'.includes(entry.charAt(end)))
    end += entry[end] === '\\' ? 2 : 1;
  return end;
}

/** The entries of `text`, whose lines end in `\n`. */
export function parseProperties(
  text: string,
  onFault: (line: number, message: string) => void,
): Property[] {
  const lines = text.split('\n').map((line) => line.replace(INDENT, ''));
  const properties: Property[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    let [entry, part] = ['', lines[index] ?? ''];
    if (/^(?:[#!]|$)/.test(part)) continue;
    for (; isContinued(part); part = lines[++index] ?? '') entry += part.slice(0, -1);
    entry += part;

    const unescaped = (escaped: string): string =>
      escaped.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex, other) => {
        if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
        if (other === 'u') onFault(line, '\\u must be followed by four hexadecimal digits');
        return ESCAPES[other] ?? other;
      });
    const end = keyLength(entry);
    const value = entry.slice(end).replace(/^[ \t\f]*[=:]?[ \t\f]*/, '');
    if (entry)
      properties.push({ key: unescaped(entry.slice(0, end)), value: unescaped(value), line });
  }
  return properties;
}
