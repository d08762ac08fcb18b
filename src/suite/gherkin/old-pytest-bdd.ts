/** Rewrites a file for pytest-bdd 5 to 7, which has a parser of its own, as Gherkin, line for line. */
import type { Diagnostic } from '../../support/diagnostic.js';
import type { DocString } from '../feature.js';
import { withoutTrailingComment } from '../old-pytest-names.js';
import { proseOf } from './comments.js';
import { indentedBlocks, isMistypedStep } from './indented-text.js';
import { Keywords } from './keywords.js';

/** Stands for a space in a tag. No file holds it, as the decoder refuses zero bytes. */
export const TAG_SPACE = '\0';

export interface Rewritten {
  readonly lines: readonly string[];
  /** By the line of their step. */
  readonly texts: ReadonlyMap<number, DocString>;
  /** Where this reading may not be what the writer meant. */
  readonly notes: readonly Note[];
}

type Note = Pick<Diagnostic, 'severity' | 'rule' | 'message' | 'hint'> & { readonly line: number };

const SET_IN = {
  severity: 'warning',
  rule: 'old-dialect',
  message: 'pytest-bdd before version 8 takes this line for text of the step above',
  hint: 'indent it as that step, or pass --parser pytest_bdd to show it as text',
} as const;
const CUT = {
  severity: 'warning',
  rule: 'old-dialect',
  message: 'the file is read as pytest-bdd before version 8 reads it, so this line ends at its "#"',
  hint: 'if that is your runner, pass --parser pytest_bdd; if not, --parser behave shows the errors',
} as const;
const MISTYPED = {
  severity: 'error',
  message: 'this line looks like a step with a mistyped keyword',
  hint: 'start it with Given, When or Then',
} as const;

/**
 * Undefined when nothing in the file shows that it was written for that runner, unless the user
 * has said so: then it is `certain`, and no doubt is settled in favour of Gherkin.
 */
export function rewriteOldPytestBdd(
  lines: readonly string[],
  certain: boolean,
): Rewritten | undefined {
  const blocks = indentedBlocks(lines);
  const shown = blocks.some(({ kind }) => kind === 'text') || hasTagWithReason(lines);
  if (!shown && !certain) return undefined;

  const rewritten = [...lines];
  const texts = new Map<number, DocString>();
  const notes: Note[] = [];
  let taken = 0;
  for (const { start, end, kind } of blocks) {
    if (start < taken) continue;
    if (kind === 'steps' && !certain) {
      notes.push({ ...SET_IN, line: start + 1 });
      continue;
    }
    const block = lines.slice(start, end).map((line) => (line.trim() ? line : ''));
    const { text = '', line = start + 1 } = proseOf(block, start + 1) ?? {};
    texts.set(start, { kind: 'docstring', line, content: text.trimEnd(), indented: true });
    rewritten.fill('', start, end);
    taken = end;
  }
  const gherkin = asGherkin(rewritten);
  // That runner knows no rules.
  if (!certain && gherkin.some((line) => Keywords.of('en').title(line.trim()) === 'rule'))
    return undefined;
  const cut = certain ? [] : cutWords(rewritten, gherkin);
  return { lines: gherkin, texts, notes: [...notes, ...cut, ...mistypedFirstSteps(gherkin)] };
}

/** Steps and titles that lose words such as `#5`, which were hardly meant as a comment. */
function cutWords(before: readonly string[], after: readonly string[]): Note[] {
  return after.flatMap((kept, index) => {
    const lost = before[index]?.slice(kept.length) ?? '';
    return /^\s+#[^\s#]/.test(lost) && !/^\s*[@|]/.test(kept) ? { ...CUT, line: index + 1 } : [];
  });
}

/** Right under a title, these would pass for a description. */
function mistypedFirstSteps(lines: readonly string[]): Note[] {
  const keywords = Keywords.of('en');
  let isUnderTitle = false;
  return lines.flatMap((written, index) => {
    const line = written.trim();
    if (/^(?:#|$)/.test(line)) return [];
    const isSlip = isUnderTitle && !keywords.step(line) && isMistypedStep(line);
    isUnderTitle = /^(?:background|scenario)/.test(keywords.title(line) ?? '');
    return isSlip ? { ...MISTYPED, line: index + 1 } : [];
  });
}

/** As in `@skip: needs a printer`. A tag with other spaces more likely lacks an `@`. */
function hasTagWithReason(lines: readonly string[]): boolean {
  let found = false;
  for (const line of lines.map((each) => each.trim())) {
    if (found && Keywords.of('en').title(line)) return true;
    if (line.startsWith('@')) found ||= /(?:^|\s)@\S+: +[^@\s]/.test(withoutTrailingComment(line));
    else if (/^[^#]/.test(line)) found = false;
  }
  return false;
}

function asGherkin(lines: readonly string[]): string[] {
  const keywords = Keywords.of('en');
  let fence: string | undefined;
  return lines.map((line) => {
    const text = line.trim();
    const wasFenced = fence !== undefined;
    if (!fence) fence = /^(?:"""|'''|```)/.exec(text)?.[0];
    else if (text.startsWith(fence)) fence = undefined;
    if (wasFenced) return line;
    // In a cell, only a bar can be escaped.
    if (text.startsWith('|')) return line.replace(/\\(?!\|)/g, '\\\\');
    if (text.startsWith('@')) {
      const tags = withoutTrailingComment(line);
      return tags.replace(/(?<=\S)\s+(?=[^@\s])/g, (gap) => TAG_SPACE.repeat(gap.length));
    }
    return keywords.step(text) || keywords.title(text) ? withoutTrailingComment(line) : line;
  });
}
