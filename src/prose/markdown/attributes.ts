/** tzatziki's `{name=value, name:value}` lines, which apply to the block after them. */

export interface Attributes {
  /** A length with its unit, or a percentage. */
  readonly width?: string;
  readonly height?: string;
  readonly align?: string;
  readonly icon?: string;
  readonly 'icon-color'?: string;
}

type Name = keyof Attributes;

const LENGTH = String.raw`\d{1,5}(?:\.\d{1,5})?(?:px|pt|em|ex|cm|mm|in|pc)?`;

const FORMS: Readonly<Record<Name, { pattern: RegExp; expected: string }>> = {
  width: {
    pattern: new RegExp(String.raw`^(?:${LENGTH}|\d{1,3}(?:\.\d{1,5})?%)$`),
    expected: 'a length such as 200px or 50%',
  },
  height: { pattern: new RegExp(`^${LENGTH}$`), expected: 'a length such as 200px' },
  align: { pattern: /^(?:left|center|right)$/, expected: 'left, center or right' },
  icon: { pattern: /^[\w-]{1,50}$/, expected: 'a name such as warning' },
  'icon-color': { pattern: /^[\w#(), .%-]{1,50}$/, expected: 'a colour such as dark-red' },
};

function isName(name: string): name is Name {
  return Object.hasOwn(FORMS, name);
}

/** The line's pairs. Other text in braces, such as JSON, is prose and gives undefined. */
export function parseAttributes(line: string): [Name, string][] | undefined {
  const inside = /^\{([^{}]{1,500})\}\s*$/.exec(line)?.[1];
  if (inside === undefined) return undefined;
  const pairs: [Name, string][] = [];
  for (const part of inside.split(/,(?![^(]*\))/)) {
    const [, name, value = ''] = /^([a-z-]+)\s*[=:]\s*(.*)$/.exec(part.trim()) ?? [];
    if (name === undefined) return undefined;
    if (isName(name)) pairs.push([name, value.replace(/^(["'])(.*)\1$/, '$2').toLowerCase()]);
  }
  return pairs.length > 0 ? pairs : undefined;
}

/** The valid attributes of a line; each of the others is reported. */
export function readAttributes(line: string, report: (message: string) => void): Attributes {
  const attributes: Partial<Record<Name, string>> = {};
  for (const [name, value] of parseAttributes(line) ?? []) {
    const { pattern, expected } = FORMS[name];
    if (!pattern.test(value)) report(`${name} must be ${expected}, not "${value}"`);
    else attributes[name] = /^[\d.]+$/.test(value) ? `${value}px` : value;
  }
  return attributes;
}
