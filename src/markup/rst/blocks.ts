/** rST is built as arrays of lines, with no blank line at either end. */
export type Lines = readonly string[];

export type DirectiveOptions = Readonly<Record<string, string | number | boolean | undefined>>;

export function indent(lines: Lines, margin = '   '): string[] {
  return lines.map((line) => (line ? margin + line : line));
}

/** Puts a blank line between blocks, and drops the empty ones. */
export function joinBlocks(blocks: readonly (Lines | undefined | false)[]): string[] {
  const lines: string[] = [];
  // Every line of a page passes here several times, and iterators cost more than the copying.
  for (let place = 0; place < blocks.length; place++) {
    const block = blocks[place];
    if (!block || block.length === 0) continue;
    if (lines.length > 0) lines.push('');
    for (let index = 0; index < block.length; index++) lines.push(block[index] as string);
  }
  return lines;
}

/** The caller escapes the argument, options and body. An option that is `true` is a flag. */
export function directive(
  name: string,
  argument = '',
  options: DirectiveOptions = {},
  body: Lines = [],
): string[] {
  const lines = [argument ? `.. ${name}:: ${argument}` : `.. ${name}::`];
  for (const key in options) {
    const value = options[key];
    if (value === true) lines.push(`   :${key}:`);
    else if (value !== undefined && value !== false && value !== '') {
      lines.push(`   :${key}: ${value}`);
    }
  }
  if (body.length > 0) lines.push('');
  for (let index = 0; index < body.length; index++) {
    const line = body[index];
    lines.push(line ? `   ${line}` : '');
  }
  return lines;
}

const UNDERLINES = '=-~^"\'';

/** A section title, from inline rST. The top level is 1. */
export function heading(title: string, level: number): string[] {
  // docutils counts East Asian characters as two columns; too long an underline does no harm.
  const width = title.length + (title.match(/[\u1100-\uffff]/g)?.length ?? 0);
  return [title, (UNDERLINES[level - 1] ?? '+').repeat(Math.max(width, 4))];
}

export function bulletList(items: readonly Lines[]): string[] {
  return items.flatMap(([first = '', ...rest]) => [`- ${first}`.trimEnd(), ...indent(rest, '  ')]);
}

/** A table of rST cells. A row that is the only one is never a header. */
export function listTable(
  rows: readonly (readonly Lines[])[],
  cssClass: string,
  header = true,
): string[] {
  const options = { 'header-rows': header && rows.length > 1 && 1, class: cssClass };
  return directive('list-table', '', options, bulletList(rows.map(bulletList)));
}

export function rawHtml(lines: Lines): Lines {
  return directive('raw', 'html', {}, lines);
}
