import { directive, heading, joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { literalArgument, literalLines } from '../markup/rst/literal.js';
import { _ } from '../support/words.js';

/** Each topic is a name and its words, parted by commas. The extension finds their uses. */
export function topicsPage(topics: readonly (readonly [string, string])[]): Lines {
  const lists = topics.map(([name, words]) => {
    const matchers = words.match(/\s*\/(?:\\.|[^\\/])+\/\s*(?=,|$)|[^,]+/g) ?? [name];
    const lines = literalLines(matchers.map((matcher) => matcher.trim()).join('\n'));
    return directive('gherkin:topic', literalArgument(name), {}, lines);
  });
  return joinBlocks([heading(_('Topics'), 1), ...lists]);
}
