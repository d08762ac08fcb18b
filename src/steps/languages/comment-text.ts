import { isWaiver } from '../../suite/waiver.js';
import { dedent } from '../../support/text.js';

/** Rulers, and notes for tools. */
const NOT_PROSE =
  /^(?:\/[/*]|#)\s*(?:eslint|biome-|prettier-|@ts-|nolint|rubocop:|frozen_string|(?:en)?coding:|[-=/*#]{3})/;

/** The words of some `//`, `#` or block comments, without their marks. */
export function commentText(comments: readonly string[]): string {
  const lines = comments
    .filter((comment) => !NOT_PROSE.test(comment))
    .map((comment) =>
      comment
        .split('\n')
        .filter((line) => !isWaiver(line))
        .join('\n'),
    )
    .flatMap((comment) =>
      comment.startsWith('/*')
        ? comment
            .replace(/^\/\*+|\*\/$/g, '')
            .split('\n')
            .map((line) => line.replace(/^\s*\*(?= |$)/, '').trimEnd())
        : comment.replace(/^(?:\/\/|#)/, ''),
    );
  return dedent(lines).join('\n').trim();
}
