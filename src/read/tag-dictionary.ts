import { type Report, reasonOf } from '../model/diagnostic.js';
import { readText } from './decode.js';
import { isFields } from './fields.js';
import { type Property, parseProperties } from './properties.js';

type OnFault = (line: number, message: string) => void;

/** The meanings of tags, by name with `@`, from a Java properties file or a JSON object. */
export function readTagDictionary(
  file: string,
  path: string,
  report: Report,
): ReadonlyMap<string, string> {
  // Java's own encoding for properties is Latin-1, so that needs no warning.
  const text = readText(file, path, report, 'latin1') ?? '';
  const fail: OnFault = (line, message) =>
    report({ path, line, column: 1, severity: 'error', message });
  const isJson = text !== '' && (/\.json$/i.test(file) || text.trimStart().startsWith('{'));
  const meanings = new Map<string, string>();
  for (const { key, value, line } of (isJson ? parseJson : parseProperties)(text, fail)) {
    const tag = key.startsWith('@') ? key : `@${key}`;
    if (tag === '@') {
      fail(line, 'this entry names no tag');
      continue;
    }
    if (meanings.has(tag)) {
      const message = `the tag ${tag} is listed again; this meaning replaces the earlier one`;
      report({ path, line, column: 1, severity: 'warning', message });
    }
    meanings.set(tag, value.trim());
  }
  return meanings;
}

function parseJson(text: string, fail: OnFault): Property[] {
  const lineAt = (offset: number): number => text.slice(0, Math.max(0, offset)).split('\n').length;
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const reason = reasonOf(error).replace(/\s+/g, ' ');
    fail(
      lineAt(Number(/position (\d+)/.exec(reason)?.[1] ?? 0)),
      `this is not valid JSON: ${reason}`,
    );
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

/** The line where each key of valid JSON first stands. */
function keyLines(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  for (const [index, line] of text.split('\n').entries()) {
    for (const [, quoted = '', colon] of line.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?/g)) {
      const key: string = JSON.parse(quoted);
      if (colon && !lines.has(key)) lines.set(key, index + 1);
    }
  }
  return lines;
}
