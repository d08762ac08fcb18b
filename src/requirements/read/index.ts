import { nameKey } from '../../suite/names.js';
import { BadList, type Problem } from '../../support/csv/rows.js';
import { readText } from '../../support/decode.js';
import type { Diagnostic, Report } from '../../support/diagnostic.js';
import type { LeftOut, Requirement, RequirementList } from '../requirements.js';
import { csvEntries } from './csv.js';
import type { ColumnChoice, Entry } from './entries.js';
import { jsonEntries } from './json.js';

const MAX_REQUIREMENTS = 50_000;

export interface ListReading {
  readonly encoding?: string;
  readonly columns: ColumnChoice;
  /** Further types of need that are requirements. */
  readonly needTypes?: readonly string[];
}

/** Reads CSV or JSON. A list with a fault gives no requirement, since a part would hide gaps. */
export function readRequirements(
  file: string,
  path: string,
  { encoding, columns, needTypes = [] }: ListReading,
  report: Report,
): RequirementList {
  let fault: Diagnostic | undefined;
  const note: Report = (diagnostic) => {
    if (diagnostic.severity === 'error') fault = diagnostic;
    report(diagnostic);
  };
  const warn = (problem: Problem): void =>
    note({ ...problem, path, severity: 'warning', rule: 'requirement-entry' });
  try {
    if (/\.(?:xlsx?|ods|numbers)$/i.test(path)) {
      throw new BadList({ message: 'a workbook cannot be read', hint: 'save the sheet as CSV' });
    }
    const text = readText(file, path, note, encoding);
    if (text === undefined) return { path, requirements: [], leftOut: [], fault };
    const isJson = /\.json$/i.test(path) || (!/\.[ct]sv$/i.test(path) && /^\s*[[{]/.test(text));
    const entries = isJson
      ? jsonEntries(text, columns, needTypes)
      : csvEntries(text, columns, warn);
    return { path, ...checked(entries, warn) };
  } catch (error) {
    if (!(error instanceof BadList)) throw error;
    note({ ...error.problem, path, severity: 'error' });
    return { path, requirements: [], leftOut: [], fault };
  }
}

function checked(
  entries: readonly Entry[],
  warn: (problem: Problem) => void,
): Pick<RequirementList, 'requirements' | 'leftOut'> {
  if (entries.length > MAX_REQUIREMENTS) {
    const message = `the list has ${entries.length} requirements; the limit is ${MAX_REQUIREMENTS}`;
    throw new BadList({ message });
  }
  const byId = new Map<string, Requirement>();
  const leftOut: LeftOut[] = [];
  for (const { line, ...entry } of entries) {
    const id = idIn(entry.id ?? '');
    const title = nameKey(entry.title ?? '') || undefined;
    const url = /^https?:\/\/\S/i.test(entry.url ?? '') ? entry.url : undefined;
    if (entry.leftOut) {
      leftOut.push(entry.leftOut);
    } else if (!id) {
      leftOut.push({ reason: 'no-id', text: title ?? url ?? '', line });
      warn({ line, message: `${title ? `"${title}"` : 'an entry'} has no id, so it is left out` });
    } else if (byId.has(id)) {
      leftOut.push({ reason: 'repeated', text: `${id} ${title ?? ''}`.trim(), line });
      warn({ line, message: `${id} is listed again; its first entry counts` });
    } else {
      if (id.includes(' ')) warn({ line, message: `no tag can name "${id}", as it holds a space` });
      byId.set(id, { id, title, url, line });
    }
  }
  if (byId.size === 0) throw new BadList({ message: 'the list holds no requirement' });
  return { requirements: [...byId.values()], leftOut };
}

/** Sheets keep leading zeros as `="007"`, and pasted text brings characters with no width. */
function idIn(cell: string): string {
  return nameKey(cell.replace(/[\u200b\u2060\ufeff]/g, ''))
    .replace(/^="(.*)"$/, '$1')
    .replace(/^@/, '');
}
