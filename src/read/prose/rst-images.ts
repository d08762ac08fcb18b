/** Finds the paths of `image` and `figure` directives in hand-written rST. */

/** Gives the path to write in place of `path`. A `fixed` one cannot change its length. */
export type Relocate = (path: string, line: number, fixed: boolean) => string | undefined;

// Indentation, then any list markers before the line's own content.
const LEAD = /^\s*(?:(?:[-*+•]|\(?(?:\d+|#|[a-z])[.)])\s+)*/i;
const IMAGE = /^(\.\.\s+(?:\|[^|]+\|\s+)?(?:image|figure) ?::)(?:\s+(.*))?$/i;
const IMAGE_IN_CELL = /(?<=\s)\.\. +(?:image|figure):: +([^\s|]+)/gi;
const DIRECTIVE = /^\.\.\s+(?:\|[^|]+\|\s+)?([\w:.+-]+?) ?::(?:\s|$)/;
const VERBATIM =
  /^(?:code|code-block|sourcecode|parsed-literal|raw|math|doctest|test\w+|gherkin:docstring)$/i;

export function relocateRstImages(text: string, relocate: Relocate): string {
  const lines = text.split('\n');
  const absorbed = new Set<number>();
  let verbatimBeyond = Infinity;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const margin = line.search(/\S/);
    if (margin < 0 || margin > verbatimBeyond) continue;
    const lead = LEAD.exec(line)?.[0] ?? '';
    const content = line.slice(lead.length).trimEnd();
    verbatimBeyond = opensVerbatim(content, lines[index + 1] ?? '') ? lead.length : Infinity;

    const [, head, argument] = IMAGE.exec(content) ?? [];
    if (head === undefined) {
      // A table's columns must stay where they are.
      const inTable = /^\||\S {2,}\.\. /.test(content);
      const cells = inTable ? content.matchAll(IMAGE_IN_CELL) : [];
      for (const [, path = ''] of cells) relocate(path, index + 1, true);
      continue;
    }
    const more = continuation(lines, index, lead.length);
    const path = unwrapped([argument ?? '', ...more].join('\n'));
    const moved = path ? relocate(path, index + 1, false) : undefined;
    if (moved === undefined) continue;
    lines[index] = `${lead}${head} ${moved}`;
    for (const offset of more.keys()) absorbed.add(index + 1 + offset);
  }
  return lines.filter((_, index) => !absorbed.has(index)).join('\n');
}

/** Whether what is indented below the line is a literal block or a comment. */
function opensVerbatim(content: string, nextLine: string): boolean {
  const name = DIRECTIVE.exec(content)?.[1];
  if (name !== undefined) return VERBATIM.test(name);
  if (content === '..') return nextLine.trim() !== '';
  return /^\.\.\s+[^[_\s]/.test(content) || content.endsWith('::');
}

/** The lines that a directive's argument goes on in, before its options. */
function continuation(lines: readonly string[], index: number, margin: number): string[] {
  const more: string[] = [];
  for (let next = index + 1; next < lines.length; next++) {
    const line = lines[next] ?? '';
    if (line.search(/\S/) <= margin || /^\s*:/.test(line)) break;
    more.push(line);
  }
  return more;
}

/** docutils drops the white space in a path, unless it is escaped. */
function unwrapped(argument: string): string {
  return argument.replace(/\\([\s\S])|\s/g, (_, escaped?: string) => escaped ?? '');
}
