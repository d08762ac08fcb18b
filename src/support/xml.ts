/** XML elements as a tree, with positions. Only the five built-in entities and character references expand. */

import { SaxesParser } from 'saxes';
import type { Position } from './diagnostic.js';

export interface XmlElement extends Position {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
}

export class XmlError extends Error {
  override readonly name = 'XmlError';

  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
}

/** Throws an `XmlError` at the first fault. */
export function parseXml(text: string): XmlElement {
  const parser = new SaxesParser();
  const positionAt = positions(text);
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  let start: Position = { line: 1, column: 1 };

  parser.on('error', ({ message }) => {
    const column = Math.max(1, parser.column);
    throw new XmlError(malformedXml(message), parser.line, column);
  });
  parser.on('doctype', (doctype) => {
    const message = doctypeRefusal(doctype);
    if (!message) return;
    const from = text.indexOf('<!DOCTYPE');
    const declared = doctype.includes('<!ENTITY');
    const { line, column } = positionAt(declared ? text.indexOf('<!ENTITY', from) : from);
    throw new XmlError(message, line, column);
  });
  parser.on('opentagstart', () => {
    start = positionAt(text.lastIndexOf('<', parser.position - 1));
  });
  parser.on('opentag', ({ name, attributes }) => {
    const element: XmlElement = { name, attributes, children: [], ...start };
    open.at(-1)?.children.push(element);
    open.push(element);
    root ??= element;
  });
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  // The parser reports a document with no root as an error.
  return root as XmlElement;
}

/** From the parser's own words for a fault. */
export function malformedXml(fault: string): string {
  return `the XML is not well-formed (${fault.replace(/^\d+:\d+: |\.$/g, '')})`;
}

/** Why a document with this DOCTYPE is not read, if it is not. */
export function doctypeRefusal(doctype: string): string | undefined {
  if (doctype.includes('<!ENTITY'))
    return 'XML entity declarations are refused: they can read other files or expand without bound';
  return /\b(?:SYSTEM|PUBLIC)\b/.test(doctype)
    ? 'an external DTD is refused: it reaches outside the file'
    : undefined;
}

/** Turns offsets, asked for in rising order, into lines and columns in one pass over the text. */
function positions(text: string): (offset: number) => Position {
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf('\n');
  return (offset) => {
    while (lineEnd >= 0 && lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
    }
    return { line, column: offset - lineStart + 1 };
  };
}
