import type * as ast from '@cucumber/messages';
import type { Prose } from '../feature.js';
import { isWaiver } from '../waiver.js';
import { runsOf } from './comments.js';

/**
 * The official parser drops the prose of Markdown with Gherkin, which a manual must keep: this
 * is every run of lines that no element of the syntax tree accounts for.
 */
export function markdownProse(feature: ast.Feature, lines: readonly string[]): Prose[] {
  const used = new Set<number>();
  const note = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const { location, delimiter, content, cells } = node as Partial<ast.DocString & ast.TableRow>;
    if (location) {
      used.add(location.line);
      const below = lines[location.line] ?? '';
      if (cells && /^\s*\|\s*:?-+:?\s*\|/.test(below)) used.add(location.line + 1);
      if (delimiter) {
        const held = content || below.trim() === '' ? (content ?? '').split('\n').length : 0;
        for (let offset = 1; offset <= held + 1; offset++) used.add(location.line + offset);
      }
    }
    Object.values(node).forEach(note);
  };
  note(feature);
  const free = lines
    .map((_, index) => index + 1)
    .filter((line) => line > feature.location.line && !used.has(line));
  // A waiver counts as a blank line, so that the prose around it stays one run.
  return runsOf(free, (line) => {
    const text = lines[line - 1] ?? '';
    return text.trimStart().startsWith('<!--') && isWaiver(text) ? '' : text;
  });
}
