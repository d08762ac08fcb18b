/** A comment that speaks to `check`, in a feature, a dictionary or step code. */
const WAIVER =
  /(?:(?<!\S)(?:#|\/\/|\/\*\*?|<!--)|^\s*[*!](?=\s*gherkindoc:\s*disable))\s*gherkindoc:(.*)/;
const TAGS = /^(?:`?@\S+\s+)+$/;

export interface WaiverComment {
  readonly column: number;
  /** What stands before it on its line. */
  readonly follows?: 'tags' | 'text';
  /** Such as `disable-file`. */
  readonly command: string;
  readonly rules: readonly string[];
}

/** Reads `# gherkindoc: disable-next-line rule, rule -- a reason`. */
export function waiverIn(line: string): WaiverComment | undefined {
  const found = line.includes('gherkindoc:') && WAIVER.exec(line);
  if (!found) return undefined;
  const { 0: comment, 1: rest = '', index } = found;
  const before = line.slice(0, index).trimStart();
  const [words = ''] = rest.split(/\s--|-->|\*\//);
  const [command = '', ...rules] = words.split(/[\s,]+/).filter(Boolean);
  const follows = before === '' ? undefined : TAGS.test(before) ? 'tags' : 'text';
  return { column: index + comment.search(/\S/) + 1, follows, command, rules };
}

/** Whether a line holds a waiver and nothing else, so that it is left off the pages. */
export function isWaiver(line: string): boolean {
  const comment = waiverIn(line);
  return comment !== undefined && !comment.follows;
}
