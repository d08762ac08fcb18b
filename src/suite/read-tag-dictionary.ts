import { decodeSettings, readText } from '../support/decode.js';
import type { Report } from '../support/diagnostic.js';
import { isFields } from '../support/fields.js';
import { keyLines, parseJson } from '../support/json.js';
import { type Property, parseProperties } from '../support/properties.js';
import type { TagDictionary } from './tag-dictionary.js';

type OnFault = (line: number, message: string) => void;

/** The meanings of tags, by name with `@`, from a Java properties file or a JSON object. */
export function readTagDictionary(
  file: string,
  path: string,
  report: Report,
  encoding?: string,
): TagDictionary {
  const text = readText(file, path, report, encoding, decodeSettings) ?? '';
  const fail: OnFault = (line, message) =>
    report({ path, line, column: 1, severity: 'error', message });
  const isJson = text !== '' && (/\.json$/i.test(file) || text.trimStart().startsWith('{'));
  const meanings = new Map<string, string>();
  for (const { key, value, line } of (isJson ? jsonEntries : parseProperties)(text, fail)) {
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

function jsonEntries(text: string, fail: OnFault): Property[] {
  const { value: parsed, fault } = parseJson(text);
  if (fault) {
    fail(fault.line, fault.message);
    return [];
  }
  if (!isFields(parsed)) {
    fail(1, 'a tag dictionary in JSON is one object, such as {"wip": "Not finished"}');
    return [];
  }
  const lines = keyLines(text);
  return Object.entries(parsed).flatMap(([key, value]) => {
    const line = lines.get(key) ?? 1;
    if (typeof value !== 'string') fail(line, `the meaning of "${key}" must be a string`);
    return { key, value: typeof value === 'string' ? value : '', line };
  });
}
