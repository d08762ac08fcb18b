import type { Markup } from '../markup/markup.js';
import { bulletList, directive, heading, joinBlocks, type Lines } from '../markup/rst/blocks.js';
import type { FeatureFile } from '../suite/suite.js';
import { formatDiagnostic } from '../support/diagnostic.js';
import { _ } from '../support/words.js';

/** The page of a file that cannot be read: what is wrong, and the file as it is. */
export function brokenPage({ source, errors, text }: FeatureFile, markup: Markup): Lines {
  const problems = errors.map((error) => {
    const message = formatDiagnostic({ ...error, path: source });
    return [markup.text(error.hint ? `${message} (${error.hint})` : message)];
  });
  const lines = text?.trimEnd().split('\n') ?? [];
  const width = String(lines.length).length;
  const numbered = lines.map((line, index) => `${String(index + 1).padStart(width)}  ${line}`);
  return joinBlocks([
    heading(markup.text(source), 1),
    directive('error', '', {}, [
      _('This file cannot be read as a feature.'),
      '',
      ...bulletList(problems),
    ]),
    lines.length > 0 && markup.docString({ content: numbered.join('\n') }),
  ]);
}
