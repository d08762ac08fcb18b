/** Reads and changes the tags of HTML that Sphinx wrote, in which all text is escaped. */

const ATTRIBUTE = String.raw`\s+([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+)))?`;
const ATTRIBUTES = new RegExp(ATTRIBUTE, 'g');
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"' };

export type Attributes = Map<string, string>;

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function unescaped(value: string): string {
  return value.replace(/&(?:(amp|lt|gt|quot)|#(\d{1,5}|x[\da-f]{1,4}));/gi, (whole, name, code) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCharCode(Number(`0${code}`)),
  );
}

export function attributesOf(tag: string): Attributes {
  return new Map(
    [...tag.matchAll(ATTRIBUTES)].map(([, name = '', double, single, bare]) => [
      name.toLowerCase(),
      unescaped(double ?? single ?? bare ?? ''),
    ]),
  );
}

export function openingTag(name: string, attributes: Iterable<readonly [string, string]>): string {
  return `<${name}${[...attributes].map(([key, value]) => ` ${key}="${escapeHtml(value)}"`).join('')}>`;
}
