/** Before version 8, pytest-bdd takes the lines that are indented under a step as its text. */
import { Keywords } from './keywords.js';

export interface IndentedBlock {
  /** Indices of its lines, which start right under the step; `end` is the one after the last. */
  readonly start: number;
  readonly end: number;
  /**
   * `text` can be nothing else. `doubtful` may also be faulty Gherkin, such as a ragged table.
   * `steps` opens with a step or Examples, or with a slip for a step, as where And is set in.
   */
  readonly kind: 'text' | 'doubtful' | 'steps';
}

const FENCE = /^(?:"""|'''|```)/;
const STEP_WORDS = ['given', 'when', 'then', 'and', 'but'];
/** Words that are one slip away from a keyword, and yet likely to open a text. */
const REAL_WORDS = new Set(
  `give gives the they them than thin ten hen add any an end aid ant band hand land sand
   bug buy bus bit bat bot put cut out nut ana andy ann chen gwen wren`.split(/\s+/),
);

const indentOf = (line: string): number => line.length - line.trimStart().length;

/** The blocks under steps, but for sound tables and doc strings, which Gherkin reads alike. */
export function indentedBlocks(lines: readonly string[]): IndentedBlock[] {
  const keywords = Keywords.of('en');
  const blocks: IndentedBlock[] = [];
  let takesSteps = false;
  let inSteps = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.trim() ?? '';
    const title = keywords.title(line);
    if (title) {
      takesSteps = title === 'background' || title.startsWith('scenario');
      inSteps = false;
    } else if (inSteps && FENCE.test(line)) {
      index = closingFence(lines, index);
    } else if (takesSteps && keywords.step(line)) {
      inSteps = true;
      const [start, end] = [index + 1, blockEnd(lines, index)];
      const kind = kindOf(lines.slice(start, end), keywords);
      if (kind) blocks.push({ start, end, kind });
      if (kind === 'text' || kind === 'doubtful') index = end - 1;
    }
  }
  return blocks;
}

/** An empty line belongs to a text that has begun, but cannot begin one. */
function blockEnd(lines: readonly string[], step: number): number {
  const indent = indentOf(lines[step] ?? '');
  let end = step + 1;
  for (let index = end; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const isBlank = line.trim() === '';
    if (indentOf(line) <= indent && !(isBlank && index > step + 1)) break;
    if (!isBlank) end = index + 1;
  }
  return end;
}

function closingFence(lines: readonly string[], opening: number): number {
  const mark = lines[opening]?.trim().slice(0, 3) ?? '';
  let index = opening + 1;
  while (index < lines.length && !lines[index]?.trimStart().startsWith(mark)) index++;
  return index;
}

function kindOf(block: readonly string[], keywords: Keywords): IndentedBlock['kind'] | undefined {
  if (block.length === 0) return undefined;
  const content = block.map((line) => line.trim()).filter((line) => /^[^#]/.test(line));
  const [first] = content;
  if (first === undefined) return 'doubtful';
  if (FENCE.test(first))
    return closingFence(content, 0) < content.length - 1 ? 'doubtful' : undefined;
  if (/^\|.*\|/.test(first)) {
    const width = (row: string): number => row.replace(/\\./g, '').split('|').length;
    const isTable = content.every((row) => row.startsWith('|') && width(row) === width(first));
    return isTable ? undefined : 'doubtful';
  }
  const role = keywords.step(first)?.role;
  const title = keywords.title(content.find((line) => !line.startsWith('@')) ?? '');
  // A file has one feature, so a second is quoted.
  if (title === 'feature') return 'text';
  if ((role && role !== 'step') || title === 'examples' || isMistypedStep(first)) return 'steps';
  return title || mayBeFaultyGherkin(content, keywords) ? 'doubtful' : 'text';
}

/** Such lines must not be all that speaks for that runner, or a slip would pass in silence. */
function mayBeFaultyGherkin(content: readonly string[], keywords: Keywords): boolean {
  const [first = '', second = ''] = content;
  const opensStep = (line: string): boolean => (keywords.step(line)?.role ?? 'step') !== 'step';
  const isStep =
    keywords.looseStep(first) !== undefined ||
    isMistypedStep(first.charAt(0).toUpperCase() + first.slice(1)) ||
    opensStep(second);
  const isTable = content.every((line) => line.includes('|')) && content.length > 1;
  const isDocString =
    /^["'“”‘’`]{2,}$/.test(first) || content.filter((line) => FENCE.test(line)).length % 2 === 1;
  const holdsBlock = content.some((line, index) => {
    const next = content[index + 1] ?? '';
    if (/^\|.*\|$/.test(next)) return /^(?:ex\w+s|example|scenarios)(?::|$)/i.test(line);
    return opensStep(next) && keywords.title(keywords.mendedTitle(line) ?? line) !== undefined;
  });
  return isStep || isTable || isDocString || holdsBlock || first.startsWith('//');
}

/** A capitalised first word with one letter of a keyword wrong, missing, added or swapped. */
export function isMistypedStep(line: string): boolean {
  const word = /^([A-Z][A-Za-z]+):? \S/.exec(line)?.[1]?.toLowerCase();
  if (!word || REAL_WORDS.has(word)) return false;
  return STEP_WORDS.some((keyword) => {
    let same = 0;
    while (same < word.length && word[same] === keyword[same]) same++;
    const [typed, meant] = [word.slice(same), keyword.slice(same)];
    const swapped = meant.charAt(1) + meant.charAt(0) + meant.slice(2);
    return (
      [meant, meant.slice(1)].includes(typed.slice(1)) || [meant.slice(1), swapped].includes(typed)
    );
  });
}
