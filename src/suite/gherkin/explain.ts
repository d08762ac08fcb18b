/** The parser's errors in plain words. */
import type { Diagnostic } from '../../support/diagnostic.js';
import { count } from '../../support/text.js';
import { type Keywords, languageOfFeatureLine } from './keywords.js';
import type { SyntaxFault } from './syntax-tree.js';

type Explanation = Pick<Diagnostic, 'message' | 'hint'>;

export function isBeforeFeature(fault: SyntaxFault): boolean {
  return /^(?:unexpected end of file, )?expected: [^']*#FeatureLine/.test(fault.message);
}

export function isEndOfFile(fault: SyntaxFault): boolean {
  return fault.message.startsWith('unexpected end of file');
}

export function explain(
  fault: SyntaxFault,
  lines: readonly string[],
  keywords: Keywords,
): Explanation {
  const text = lines[fault.line - 1]?.trim() ?? '';
  if (isEndOfFile(fault)) return endOfFile(fault, lines);
  if (fault.message.startsWith('inconsistent cell count')) return raggedRow(fault.line, lines);
  if (fault.message.startsWith('A tag may not')) {
    return { message: 'a tag cannot hold a space', hint: 'start each tag with @, as in @a @b' };
  }
  if (fault.message.startsWith('Language not supported')) {
    return {
      message: `Gherkin has no language "${fault.message.split(': ')[1]}"`,
      hint: 'use a code such as en, de, fr or zh-CN',
    };
  }
  const mended = keywords.mendedTitle(text);
  if (mended) {
    return text.toLowerCase().startsWith(mended.slice(0, mended.indexOf(':') + 1).toLowerCase())
      ? { message: 'this keyword is in the wrong letter case', hint: `write "${mended}"` }
      : { message: 'the colon right after the keyword is missing', hint: `write "${mended}"` };
  }
  return isBeforeFeature(fault) ? beforeFeature(text, keywords) : misplaced(text, keywords);
}

function endOfFile(fault: SyntaxFault, lines: readonly string[]): Explanation {
  if (!fault.message.includes('#DocStringSeparator')) {
    return { message: 'the file ends after tags', hint: 'add what they tag, or remove them' };
  }
  let open: { line: number; mark: string } | undefined;
  for (const [index, line] of lines.entries()) {
    const mark = /^\s*("""|'''|```)/.exec(line)?.[1];
    if (mark && !open) open = { line: index + 1, mark };
    else if (mark === open?.mark) open = undefined;
  }
  return {
    message: 'the file ends inside a doc string',
    hint: open && `close the one that opens at line ${open.line} with ${open.mark}`,
  };
}

function raggedRow(line: number, lines: readonly string[]): Explanation {
  const bare = (index: number): string => lines[index]?.trim().replace(/\\./g, '_') ?? '';
  const cells = (index: number): number => bare(index).split('|').length - 2;
  let first = line - 1;
  for (let index = first; index >= 0 && /^(?:[|#]|$)/.test(bare(index)); index--) {
    if (bare(index).startsWith('|')) first = index;
  }
  return {
    message: `this row has ${count(cells(line - 1), 'cell')}, but the table's first row has ${cells(first)}`,
    hint: bare(line - 1).endsWith('|')
      ? 'give every row the same number of cells, and write \\| for a bar inside a cell'
      : 'end the row with |',
  };
}

function beforeFeature(text: string, keywords: Keywords): Explanation {
  const language = languageOfFeatureLine(text);
  const untitled = keywords.language === 'en' && keywords.title(text)?.startsWith('scenario');
  const hint = untitled
    ? 'add it; or, for pytest-bdd before version 8, which needs none, pass --parser pytest_bdd'
    : 'only comments (#) and tags (@) may come before the feature';
  return {
    message: `expected "${keywords.first('feature')}:" before this line`,
    hint: language
      ? `start the file with "# language: ${language}", or pass --language ${language}`
      : hint,
  };
}

function misplaced(text: string, keywords: Keywords): Explanation {
  switch (keywords.title(text)) {
    case 'feature':
      return { message: 'a file holds one feature', hint: 'move this one to a file of its own' };
    case 'background':
      return {
        message: 'a background cannot stand here',
        hint: 'a feature or rule has one background, with no tags, before its scenarios',
      };
    case 'examples':
      return { message: 'examples cannot stand here', hint: "put them after an outline's steps" };
  }
  if (keywords.looseStep(text)) {
    return { message: 'a step cannot stand here', hint: 'steps come before tags and examples' };
  }
  if (/^(?:\||"""|'''|```)/.test(text)) {
    return {
      message: `a ${text.startsWith('|') ? 'table' : 'doc string'} cannot stand here`,
      hint: 'it comes right after its step, and a step has at most one of each',
    };
  }
  return {
    message: 'this line is not a step, a table row or the start of a block',
    hint: 'start a step with its keyword, or a comment with #',
  };
}
