import type { Diagnostic } from '../../support/diagnostic.js';
import { DialectMatcher } from './dialect-matcher.js';
import { explain, isBeforeFeature, isEndOfFile } from './explain.js';
import { syntaxTree } from './syntax-tree.js';

const MAX_ERRORS = 100;
const MAX_ROUNDS = 25;

/**
 * Every error of a broken file. The parser stops at ten, sees one ragged row in a table, and
 * trips over all that follows a bad title; so each round mends or hides the lines at fault and
 * parses again.
 */
export function allErrors(lines: readonly string[], path: string, language: string): Diagnostic[] {
  const errors = new Map<number, Diagnostic>();
  const working = [...lines];
  for (let round = 1, going = true; going; round++) {
    const matcher = new DialectMatcher(working, language, 'plain');
    const { faults } = syntaxTree(working, matcher);
    const { keywords } = matcher;
    going = false;
    for (const fault of faults) {
      const { line, column } = fault;
      if (errors.has(line)) continue;
      const explanation = explain(fault, lines, keywords);
      const excerpt = lines[line - 1];
      errors.set(line, { path, line, column, severity: 'error', excerpt, ...explanation });
      // What follows a second feature would be misplaced only in the first.
      const isSecond =
        keywords.title(excerpt?.trim() ?? '') === 'feature' && !isBeforeFeature(fault);
      if (isSecond) going = false;
      if (isEndOfFile(fault) || isSecond) break;

      const mended = keywords.mendedTitle(excerpt?.trim() ?? '');
      working[line - 1] = mended ?? '#';
      const lost = isBeforeFeature(fault) || fault.message.startsWith('Language');
      // With no feature line to come, every later line would be an error of the same cause.
      going = !lost || working.some((text) => keywords.title(text.trim()) === 'feature');
      if (mended || !going) break;
    }
    if (going && (round === MAX_ROUNDS || errors.size >= MAX_ERRORS)) {
      const message = `stopped after ${errors.size} errors; there may be more`;
      errors.set(Infinity, { path, severity: 'error', message });
      break;
    }
  }
  return [...errors].sort(([a], [b]) => a - b).map(([, error]) => error);
}
