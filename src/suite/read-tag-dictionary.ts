import { readText } from '../support/decode.js';
import type { Report } from '../support/diagnostic.js';
import { isFields } from '../support/fields.js';
import { keyLines, parseJson } from '../support/json.js';
import { library } from '../support/libraries.js';
import type { TagDictionary } from './tag-dictionary.js';

type OnFault = (line: number, message: string) => void;

interface Entry {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

/** Outside a comment, a `\u` without its four digits. */
const BAD_ESCAPE = /^(?!\s*[#!])(?:[^\\]|\\.)*?\\u(?![\da-fA-F]{4})/;

/**
 * The meanings of tags, by name with `@`, from a Java properties file or a JSON object. Undefined
 * when the file cannot be read, since an empty dictionary would call every tag unknown.
 */
export function readTagDictionary(
  file: string,
  path: string,
  report: Report,
  encoding?: string,
): TagDictionary | undefined {
  const text = readText(file, path, report, encoding);
  if (text === undefined) return undefined;
  const fail: OnFault = (line, message) =>
    report({ path, line, column: 1, severity: 'error', message });
  const isJson = text !== '' && (/\.json$/i.test(file) || text.trimStart().startsWith('{'));
  const entries = (isJson ? jsonEntries : propertyEntries)(text, fail);
  if (!entries) return undefined;
  const meanings = new Map<string, string>();
  for (const { key, value, line } of entries) {
    const tag = key.startsWith('@') ? key : `@${key}`;
    if (tag === '@') {
      fail(line, 'this entry names no tag');
      continue;
    }
    if (meanings.has(tag)) {
      const message = `the tag ${tag} is listed again; this meaning replaces the earlier one`;
      report({ path, line, column: 1, severity: 'warning', rule: 'duplicate-tag-entry', message });
    }
    meanings.set(tag, value.trim());
  }
  return meanings;
}

function propertyEntries(text: string, fail: OnFault): Entry[] | undefined {
  const { Properties } = library('properties');
  try {
    return new Properties(text)
      .getProperties()
      .map(({ key, value, startingLineNumber }) => ({ key, value, line: startingLineNumber }));
  } catch {
    // The library's one error names no line.
    const index = text.split('\n').findIndex((line) => BAD_ESCAPE.test(line));
    fail(Math.max(index, 0) + 1, '\\u must be followed by four hexadecimal digits');
    return undefined;
  }
}

function jsonEntries(text: string, fail: OnFault): Entry[] | undefined {
  const { value: parsed, fault } = parseJson(text);
  if (fault) {
    fail(fault.line, fault.message);
    return undefined;
  }
  if (!isFields(parsed)) {
    fail(1, 'a tag dictionary in JSON is one object, such as {"wip": "Not finished"}');
    return undefined;
  }
  const lines = keyLines(text);
  return Object.entries(parsed).flatMap(([key, value]) => {
    const line = lines.get(key) ?? 1;
    if (typeof value !== 'string') fail(line, `the meaning of "${key}" must be a string`);
    return { key, value: typeof value === 'string' ? value : '', line };
  });
}
