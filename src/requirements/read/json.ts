/** A list in JSON: an array, an object that holds one, a map by id, or sphinx-needs' needs.json. */
import { only } from '../../support/collections.js';
import { BadList } from '../../support/csv/rows.js';
import { type Fields, fields, isFields, list, text } from '../../support/fields.js';
import { parseJson } from '../../support/json.js';
import { OWN_NEED_TAG } from '../requirements.js';
import { chooseColumns, entryOf } from './columns.js';
import type { ColumnChoice, Entry } from './entries.js';

const MAX_DEPTH = 50;
/** Such as `req`, `sw_req`, `sysreq` and `Safety Requirement`, but not `request`. */
const REQUIREMENT_TYPE = /req(?:uirement)?s?(?![a-z])/i;

export function jsonEntries(
  source: string,
  choice: ColumnChoice,
  needTypes: readonly string[],
): Entry[] {
  const { value, fault } = parseJson(source);
  if (fault) throw new BadList(fault);
  const { versions, current_version } = fields(value);
  const needs = isFields(versions)
    ? needsOf(versions, text(current_version), needTypes)
    : undefined;
  const items = (needs?.items ?? itemsOf(value))
    .flatMap((item) => withChildren(item))
    .map(flattened);
  if (items.length === 0) return [];
  const headers = [...new Set(items.flatMap(Object.keys))];
  const columns = chooseColumns(headers, choice);
  const lines = linesOfValues(source);
  const entries = items.map((item) => {
    const cells = headers.map((header) => scalar(item[header]));
    return entryOf(cells, columns, lines.get(cells[columns.id] ?? ''));
  });
  const others = needs?.otherTypes ?? [];
  return [...entries, ...others.map((text): Entry => ({ leftOut: { reason: 'type', text } }))];
}

function itemsOf(value: unknown): readonly unknown[] {
  if (!isFields(value)) return list(value);
  refusePart(value);
  const held = value.requirements ?? value.issues;
  if (held !== undefined) return itemsOf(held);
  const arrays = Object.values(value).filter(Array.isArray);
  if (arrays.length > 1) {
    const message = 'it is unclear which array holds the requirements';
    throw new BadList({ message, hint: 'name it "requirements"' });
  }
  const byId = ([id, item]: [string, unknown]): Fields =>
    isFields(item) ? { id, ...item } : { id, title: item };
  return arrays[0] ?? Object.entries(value).map(byId);
}

/** Jira answers a page at a time, and the requirements on the other pages would show no gap. */
function refusePart({ issues, total, isLast, nextPageToken }: Fields): void {
  if (!Array.isArray(issues)) return;
  if (isLast === false || nextPageToken || Number(total) > issues.length) {
    const message = 'this is only one page of the answer to a search';
    throw new BadList({ message, hint: 'join the "issues" of all pages, or export them as CSV' });
  }
}

function withChildren(item: unknown, depth = 1): unknown[] {
  if (depth > MAX_DEPTH) {
    throw new BadList({ message: `the requirements are nested more than ${MAX_DEPTH} deep` });
  }
  const { children, requirements } = fields(item);
  const below = [...list(children), ...list(requirements)].filter(isFields);
  return [item, ...below.flatMap((child) => withChildren(child, depth + 1))];
}

function needsOf(
  versions: Fields,
  current: string,
  types: readonly string[],
): { items: Fields[]; otherTypes: string[] } {
  const version = versions[current] ?? only(Object.values(versions));
  if (!version) throw new BadList({ message: '"current_version" names none of the "versions"' });
  const others = new Set<string>();
  const items = Object.entries(fields(fields(version).needs)).flatMap(([key, value]) => {
    const { id = key, title, external_url, url, tags, type, type_name } = fields(value);
    if (list(tags).includes(OWN_NEED_TAG)) return [];
    const names = [text(type), text(type_name)];
    if (!type || names.some((name) => types.includes(name) || REQUIREMENT_TYPE.test(name)))
      return { id, title, url: external_url ?? url };
    others.add(text(type));
    return [];
  });
  const otherTypes = [...others].sort();
  if (items.length === 0 && otherTypes.length > 0) {
    const message = `no need is a requirement; their types are ${otherTypes.join(', ')}`;
    throw new BadList({ message, hint: 'name those that count with --requirements-type' });
  }
  return { items, otherTypes };
}

/** The APIs of Jira and Azure DevOps keep the title under `fields`. */
function flattened(item: unknown): Fields {
  if (!isFields(item)) return { id: item };
  if (!isFields(item.fields)) return item;
  const all = { ...item.fields, ...item };
  // Jira has the key that people cite beside a numeric `id`.
  if (item.key) return { ...all, 'issue key': item.key };
  // The `url` of a work item leads to the API, not to a page.
  return 'System.Title' in all ? { ...all, url: fields(fields(item._links).html).href } : all;
}

function scalar(value: unknown): string {
  return typeof value === 'number' ? String(value) : text(value).trim();
}

/** The line where each string or number first stands. */
function linesOfValues(source: string): Map<string, number> {
  const lines = new Map<string, number>();
  let line = 1;
  for (const [token] of source.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|\d+|\n/g)) {
    if (token === '\n') line++;
    const value = token.startsWith('"') ? scalar(JSON.parse(token)) : token;
    if (value && !lines.has(value)) lines.set(value, line);
  }
  return lines;
}
