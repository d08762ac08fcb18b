/** Finds the URLs of images in Markdown that is copied, and so must keep every other byte. */

/** Gives the URL to write in place of `url`, or undefined to leave it. */
export type Relocate = (url: string, line: number) => string | undefined;

const ALT = String.raw`(?<!\\)!\[((?:\\.|[^[\]\\]|\[[^[\]]*\])*)\]`;
const URL = String.raw`(?:<(?<angled>[^<>\n]*)>|(?<bare>(?:\\.|[^\s()\\]|\([^\s()]*\))+))`;

const INLINE = new RegExp(String.raw`${ALT}\(\s*${URL}`, 'dg');
const BY_REFERENCE = new RegExp(String.raw`${ALT}(?:\[([^[\]]*)\]|(?!\())`, 'g');
const DEFINITION = new RegExp(String.raw`^[ >]*\[([^[\]]+)\]:\s*${URL}`, 'dgm');
const IMG_ELEMENT = /<img\s(?:[^<>]*?\s)?src\s*=\s*(["'])(?<bare>[^"'<>]+)\1/dgi;
const MYST_DIRECTIVE = /^ *(?:`{3,}|~{3,}|:{3,})\{(?:image|figure)\} +(?<bare>\S+)/dgm;

export function relocateMarkdownImages(text: string, relocate: Relocate): string {
  const blocks = withoutCodeBlocks(text);
  const prose = blocks.replace(
    /<!--[\s\S]*?-->|(?<![`\\])(`+)(?!`)(?:(?!\n\s*\n)[\s\S])*?(?<!`)\1(?!`)/g,
    blanked,
  );
  const labels = new Set(
    [...prose.matchAll(BY_REFERENCE)].map(([, alt = '', label]) => labelKey(label || alt)),
  );
  const matches = [
    ...prose.matchAll(INLINE),
    ...prose.matchAll(IMG_ELEMENT),
    ...blocks.matchAll(MYST_DIRECTIVE),
    ...[...prose.matchAll(DEFINITION)].filter(([, label = '']) => labels.has(labelKey(label))),
  ];
  const ranges = matches
    .map(({ indices }) => indices?.groups?.angled ?? indices?.groups?.bare)
    .filter((range) => range !== undefined)
    .sort(([a], [b]) => a - b);

  let result = '';
  let done = 0;
  let line = 1;
  for (const [start, end] of ranges) {
    if (start < done) continue;
    const [before, written] = [text.slice(done, start), text.slice(start, end)];
    line += before.split('\n').length - 1;
    result += before + (relocate(written.replace(/\\([!-/:-@[-`{-~])/g, '$1'), line) ?? written);
    done = end;
  }
  return result + text.slice(done);
}

function labelKey(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase();
}

/** Spaces of the same length, so that offsets hold for the original. */
function blanked(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

function withoutCodeBlocks(text: string): string {
  let fence: string | undefined;
  let inList = false;
  let mayBeCode = true;
  const lines = text.split('\n').map((line) => {
    const [, marks, info = ''] =
      /^[\s>]*(?:[-*+] +|\d+[.)] +)?(`{3,}|~{3,})([^`]*)$/.exec(line) ?? [];
    if (fence !== undefined) {
      if (marks?.startsWith(fence) && info.trim() === '') fence = undefined;
      return blanked(line);
    }
    const isIndented = /^(?: {4}|\t)/.test(line);
    if (isIndented && mayBeCode && !inList) return blanked(line);
    mayBeCode = line.trim() === '' || line.startsWith('#');
    if (/^\s*(?:[-*+]|\d+[.)])\s/.test(line)) inList = true;
    else if (/^\S/.test(line)) inList = false;
    if (marks === undefined) return line;
    fence = marks;
    return info.startsWith('{') ? line : blanked(line);
  });
  return lines.join('\n');
}
