/** Questions about the lines ahead that decide how a dialect's line is read. */
import type { Keywords } from './keywords.js';

const isFiller = (line: string): boolean => line === '' || line.startsWith('#');

/** The index of the first line from `index` on that is neither blank nor a comment. */
export function nextContent(lines: readonly string[], index: number): number {
  let next = index;
  while (next < lines.length && isFiller(lines[next]?.trim() ?? '')) next++;
  return next;
}

export interface Verdict {
  readonly reading: 'steps' | 'prose' | 'unclear';
  /** The index after the lines that the verdict covers. */
  readonly end: number;
}

/**
 * Where a description could stand, a line such as "when it rains" may be a step in lower case or
 * the middle of a sentence. This weighs what is around it.
 */
export function weighLooseSteps(
  lines: readonly string[],
  start: number,
  keywords: Keywords,
): Verdict {
  const before = lines[start - 1]?.trim() ?? '';
  const opensParagraph = isFiller(before) || keywords.title(before) !== undefined;
  const roles = new Set<string>();
  let end = start;
  let last = start;
  for (; end < lines.length; end = nextContent(lines, end + 1)) {
    const line = lines[end]?.trim() ?? '';
    const loose = keywords.step(line) ? undefined : keywords.looseStep(line);
    if (!loose) break;
    if (loose.role !== 'and' && loose.role !== 'but') roles.add(loose.role);
    last = end;
  }
  const after = lines[end]?.trim() ?? '';
  const verdict = (reading: Verdict['reading']): Verdict => ({ reading, end });

  if (/^(?:\||"""|'''|```)/.test(after)) return verdict('steps');
  const stepFollows = keywords.step(after) !== undefined;
  const blockEnds = after === '' || after.startsWith('@') || keywords.title(after) !== undefined;
  if (!stepFollows && !blockEnds) return verdict(roles.size > 1 ? 'unclear' : 'prose');
  const afterComment = before.startsWith('#') && roles.size === 0;
  if ((opensParagraph && !afterComment) || roles.size > 1) return verdict('steps');
  const standsApart = stepFollows && end > last + 1;
  return verdict(standsApart || roles.size === 0 ? 'prose' : 'unclear');
}

/**
 * If Examples for the whole feature start at `start` (tags, title, table), the index after them.
 * A table that feeds no placeholder is part of the description.
 */
export function sharedExamplesEnd(
  lines: readonly string[],
  start: number,
  keywords: Keywords,
  placeholders: () => ReadonlySet<string>,
): number | undefined {
  const at = (index: number): string => lines[index]?.trim() ?? '';
  let index = start;
  while (at(index).startsWith('@')) index = nextContent(lines, index + 1);
  if (keywords.title(at(index)) !== 'examples') return undefined;
  index = nextContent(lines, index + 1);
  let end: number | undefined;
  let used = false;
  for (; at(index).startsWith('|'); index = nextContent(lines, index + 1)) {
    used ||= at(index)
      .split('|')
      .some((cell) => placeholders().has(cell.trim()));
    end = index + 1;
  }
  return used ? end : undefined;
}
