/** Finds the paths of `image` and `figure` directives in hand-written rST. */
import { missingImageNotice } from '../../support/words.js';

/** Gives the path to write in place of `path`. A `fixed` one cannot change its length. */
export type Relocate = (
  path: string,
  line: number,
  fixed: boolean,
) => string | typeof MISSING | undefined;

/** The image is not to be had, so a notice takes its place. */
export const MISSING = Symbol('missing');

// Indentation, then any list markers before the line's own content.
const LEAD = /^\s*(?:(?:[-*+•]|\(?(?:\d+|#|[a-z])[.)])\s+)*/i;
const IMAGE = /^(\.\.\s+(?:\|[^|]+\|\s+)?(?:image|figure) ?::)(?:\s+(.*))?$/i;
const IMAGE_IN_CELL = /(?<!\S)\.\. +(?:image|figure):: +([^\s|]+)/gi;
const SIMPLE_TABLE_BORDER = /^=+(?: +=+)+$/;
const DIRECTIVE = /^\.\.\s+(?:\|[^|]+\|\s+)?([\w:.+-]+?) ?::(?:\s|$)/;
const VERBATIM =
  /^(?:code|code-block|sourcecode|parsed-literal|raw|math|doctest|test\w+|gherkin:docstring)$/i;

export function relocateRstImages(text: string, relocate: Relocate): string {
  const lines = text.split('\n');
  const absorbed = new Set<number>();
  let verbatimBeyond = Infinity;
  let inSimpleTable = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const margin = line.search(/\S/);
    if (margin < 0 || margin > verbatimBeyond) continue;
    const lead = LEAD.exec(line)?.[0] ?? '';
    const content = line.slice(lead.length).trimEnd();
    verbatimBeyond = opensVerbatim(content, lines[index + 1] ?? '') ? lead.length : Infinity;
    if (SIMPLE_TABLE_BORDER.test(content)) inSimpleTable = Boolean(lines[index + 1]?.trim());

    const [, head, argument] = IMAGE.exec(content) ?? [];
    if (head === undefined || inSimpleTable) {
      // A table's columns must stay where they are.
      const inTable = inSimpleTable || /^\||\S {2,}\.\. /.test(content);
      const cells = inTable ? content.matchAll(IMAGE_IN_CELL) : [];
      for (const [whole, path = ''] of cells) {
        if (relocate(path, index + 1, true) !== MISSING) continue;
        // There is no room for a sentence.
        const mark = `[?] \`\`${path}\`\``.padEnd(whole.length);
        lines[index] = (lines[index] ?? '').replace(whole, () => mark);
      }
      continue;
    }
    const more = continuation(lines, index, lead.length);
    const path = unwrapped([argument ?? '', ...more].join('\n'));
    const moved = path ? relocate(path, index + 1, false) : undefined;
    if (moved === undefined) continue;
    const options = moved === MISSING ? optionLines(lines, index + more.length, lead.length) : [];
    lines[index] =
      lead +
      (moved === MISSING
        ? noticeFor(
            head,
            path,
            options,
            bodyMargin(lines, index + more.length + options.length, lead.length),
          )
        : `${head} ${moved}`);
    for (const offset of [...more, ...options].keys()) absorbed.add(index + 1 + offset);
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

function optionLines(lines: readonly string[], index: number, margin: number): string[] {
  const rest = lines.slice(index + 1);
  const end = rest.findIndex((line) => line.search(/\S/) <= margin);
  return end < 0 ? rest : rest.slice(0, end);
}

/** The indentation of a figure's caption, which the notice must share. */
function bodyMargin(lines: readonly string[], index: number, margin: number): number {
  const next = lines.find((line, at) => at > index && line.trim() !== '')?.search(/\S/) ?? 0;
  return next > margin ? next : margin + 3;
}

/** It keeps the image's name as a target, and a figure's caption follows it. */
function noticeFor(head: string, path: string, options: readonly string[], inner: number): string {
  const option = (name: string): string | undefined =>
    options.map((line) => line.trim()).find((line) => line.startsWith(`:${name}: `));
  const text = missingImageNotice(option('alt')?.slice(':alt: '.length).trim() || path).replace(
    /[\\*`_|[:@]/g,
    '\\$&',
  );
  if (head.includes('|')) return `${head.replace(/\w+ ?::$/, 'replace::')} ${text}`;
  const name = option('name');
  const body = [...(name ? [name] : []), '', text].map((line) => line && ' '.repeat(inner) + line);
  return ['.. container:: gherkin-missing-image', ...body].join('\n');
}

/** docutils drops the white space in a path, unless it is escaped. */
function unwrapped(argument: string): string {
  return argument.replace(/\\([\s\S])|\s/g, (_, escaped?: string) => escaped ?? '');
}
