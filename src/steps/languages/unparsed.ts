import type { Position } from '../../support/diagnostic.js';
import type { Gap } from '../definitions.js';
import type { CodeFile } from './reader.js';
import { isInText } from './tree-nodes.js';
import type { ParsedFile } from './tree-sitter.js';

/**
 * A gap at the first line that looks like a definition but gave none, as after syntax that the
 * parser does not know. `isText` says whether an offset lies in a comment or a string.
 */
export function unparsedDefinitions(
  { path, text }: CodeFile,
  looksDefined: (line: string) => boolean,
  readLines: ReadonlySet<number>,
  isText: (offset: number) => boolean,
): Gap[] {
  let offset = 0;
  for (const [index, code] of text.split('\n').entries()) {
    const line = index + 1;
    if (!readLines.has(line) && looksDefined(code) && !isText(offset + code.search(/\S/))) {
      const origin = `code at ${path}:${line} that could not be parsed`;
      return [{ path, line, origin, hint: `look for a syntax error or new syntax in ${path}` }];
    }
    offset += code.length + 1;
  }
  return [];
}

/** The same, where `look` may also fit lines that define nothing: only a syntax error counts. */
export function lostDefinitions(file: ParsedFile, look: RegExp, found: readonly Position[]): Gap[] {
  if (!file.root.hasError) return [];
  const isText = (offset: number): boolean => isInText(file.root, offset);
  const lines = new Set(found.map(({ line }) => line));
  return unparsedDefinitions(file, (line) => look.test(line), lines, isText);
}
