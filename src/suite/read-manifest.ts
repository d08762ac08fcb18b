/** A suite from its site's `gherkin.json`: what totals, failures and coverage need, and no more. */
import { append } from '../support/collections.js';
import { readText } from '../support/decode.js';
import type { Diagnostic, Report } from '../support/diagnostic.js';
import { amount, type Fields, fields, isFields, optionalText, text } from '../support/fields.js';
import { parseJson } from '../support/json.js';
import type { Examples, Feature, Rule, Scenario, Tag } from './feature.js';
import { MANIFEST_FORMAT, MAX_MANIFEST_BYTES, type ProblemRecord } from './manifest.js';
import type { ManifestResults, StatedResult, StatedResults, StatedRun } from './member.js';
import { nameKey } from './names.js';
import type { FeatureFile, FileNames, Folder } from './suite.js';

type Status = ProblemRecord['status'];

const STATUSES = new Set<unknown>([
  ...['passed', 'skipped', 'not-run', 'outdated'],
  ...['pending', 'undefined', 'ambiguous', 'failed'],
]);
const NONE: readonly never[] = [];
const MAX_TEXT_LENGTH = 1_000;
/** Stands for the site's folder while an address is resolved. */
const BASE = 'https://site.invalid/folder/';

class Damage extends Error {}

/** The `source` of `names` is the suite's name. */
export function readManifest(
  names: FileNames,
  siteUrl: string,
  report: Report,
): { folder: Folder; results: ManifestResults } {
  const { file, path, source: name } = names;
  const errors: Diagnostic[] = [];
  const note: Report = (problem) => {
    if (problem.severity === 'error') errors.push(problem);
    report(problem);
  };
  const folder = { ...names, name, introductions: [], documents: [], folders: [] };
  const content = readText(file, path, note, undefined, MAX_MANIFEST_BYTES);
  const parsed = content === undefined ? undefined : parseJson(content);
  if (parsed?.fault) note({ ...parsed.fault, path, severity: 'error' });
  try {
    if (errors.length === 0) {
      const { features, results } = new Reader(names, siteUrl).read(fields(parsed?.value));
      return { folder: { ...folder, features }, results };
    }
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    note({ path, severity: 'error', message: error.message });
  }
  // Like a feature that cannot be read, it keeps folders and requirements from passing.
  const features = [{ ...names, errors }];
  const results = { features: new Map(), fault: errors[0]?.message };
  return { folder: { ...folder, features }, results };
}

class Reader {
  private readonly children = new Map<unknown, Fields[]>();
  private readonly results = new Map<string, StatedResults>();
  private lines = new Set<number>();
  /** Of the blocks of one feature, by parent and name. */
  private namesakes = new Map<string, number>();

  constructor(
    private readonly names: FileNames,
    private readonly siteUrl: string,
  ) {}

  read(manifest: Fields): { features: FeatureFile[]; results: ManifestResults } {
    const { format } = manifest;
    if (typeof format !== 'number' || format < 1) {
      throw new Damage('it is no manifest of gherkindoc, as it has no "format"');
    }
    if (format > MANIFEST_FORMAT) {
      throw new Damage(`it has format ${format}, which needs a newer gherkindoc`);
    }
    const [features, rules] = [listIn(manifest, 'features'), listIn(manifest, 'rules')];
    const known = new Set([...features, ...rules].map(({ target }) => text(target)));
    const ofFeatures = new Set(features.map(({ target }) => text(target)));
    if (ofFeatures.size < features.length || known.has('')) damaged('target');
    const parentIn = (targets: Set<string>, { parent }: Fields): unknown =>
      targets.has(text(parent)) ? parent : '';
    for (const rule of rules) {
      append(this.children, parentIn(ofFeatures, rule), { ...rule, isRule: true });
    }
    for (const each of listIn(manifest, 'scenarios')) {
      append(this.children, parentIn(known, each), { ...each, isRule: false });
    }
    // A page written by hand may have scenarios outside any feature.
    const loose = { target: '', name: text(manifest.project) || this.names.source, problems: [] };
    const all = this.children.has('') ? [...features, loose] : features;
    const files = all.map((record) => this.feature(record));
    return { features: files, results: { features: this.results, run: runOf(manifest.run) } };
  }

  private feature(record: Fields): FeatureFile {
    const { path, source: suite } = this.names;
    const source = `${suite}/${shownText(record.target)}`;
    if (this.results.has(source)) damaged('target');
    const problems = problemsIn(record);
    const results: StatedResults = { cases: new Map(), addedRows: new Map(), problems };
    this.results.set(source, results);
    this.lines = new Set();
    this.namesakes = new Map();

    const scenariosIn = (holder: Fields, parts: readonly Fields[]): Scenario[] =>
      parts.filter(({ isRule }) => !isRule).map((each) => this.scenario(each, holder, results));
    const parts = this.takeChildren(record);
    const feature: Feature = {
      kind: 'feature',
      source,
      path,
      suite,
      language: 'en',
      examples: NONE,
      ...this.titled(record, {}),
      scenarios: scenariosIn(record, parts),
      rules: parts
        .filter(({ isRule }) => isRule)
        .map(
          (rule): Rule => ({
            ...this.titled(rule, record),
            kind: 'rule',
            scenarios: scenariosIn(rule, this.takeChildren(rule)),
          }),
        ),
    };
    return { file: source, path, source, feature, errors: [] };
  }

  /** Once only, so that no scenario can count twice. */
  private takeChildren({ target }: Fields): Fields[] {
    const children = this.children.get(target) ?? [];
    this.children.delete(target);
    return children;
  }

  private scenario(record: Fields, parent: Fields, { cases, addedRows }: StatedResults): Scenario {
    const titled = this.titled(record, parent);
    const ofRows = new Set<Status>();
    const rowResult = (row: Fields): StatedResult => {
      const result = resultOf(row);
      ofRows.add(result.status);
      return result;
    };
    const examples = listIn(record, 'examples').map((table): Examples => {
      const own = this.titled(table, { target: record.target });
      const rows = listIn(table, 'rows').map((row) => {
        const line = this.lineOf(undefined);
        cases.set(line, rowResult(row));
        return { line, cells: [] };
      });
      if (table.addedRows) addedRows.set(own.line, listIn(table, 'addedRows').map(rowResult));
      return {
        ...own,
        kind: 'examples',
        rows: [{ line: this.lineOf(undefined), cells: [] }, ...rows],
      };
    });
    const own = resultOf(record);
    const { unknownRowStatus } = record;
    if (unknownRowStatus) cases.set(titled.line, { ...own, status: statusOf(unknownRowStatus) });
    else if (own.status !== 'not-run' && !ofRows.has(own.status)) cases.set(titled.line, own);
    // V8 makes an object several times larger when more fields follow a spread.
    return { kind: 'scenario', outline: record.outline === true, steps: NONE, examples, ...titled };
  }

  private titled(record: Fields, parent: Fields): Omit<Rule, 'kind' | 'scenarios'> {
    const line = this.lineOf(amount(record.line));
    const inherited = new Set(textsOf(parent.tags));
    const tag = (name: string): Tag => ({ name, line, column: 1 });
    const name = shownText(record.name);
    const key = `${text(parent.target)}\n${name}`;
    const occurrence = (this.namesakes.get(key) ?? 0) + 1;
    this.namesakes.set(key, occurrence);
    return {
      line,
      column: 1,
      occurrence,
      comments: NONE,
      keyword: shownText(record.keyword),
      name,
      tags: textsOf(record.tags)
        .filter((name) => !inherited.has(name))
        .map(tag),
      hiddenIds: textsOf(record.ids).map(tag),
      url: addressUnder(this.siteUrl, text(record.url)),
    };
  }

  /** Results are kept by line, so what has none of its own gets a number below zero. */
  private lineOf(stated: number | undefined): number {
    const line = stated && !this.lines.has(stated) ? stated : -1 - this.lines.size;
    this.lines.add(line);
    return line;
  }
}

/** An address that would leave the site's folder leads to the folder itself. */
function addressUnder(siteUrl: string, address: string): string {
  const folder = siteUrl.endsWith('/') ? siteUrl : `${siteUrl}/`;
  if (!address || address.length > MAX_TEXT_LENGTH || !URL.canParse(address, BASE)) return folder;
  const { href, pathname } = new URL(address, BASE);
  const rest = href.slice(BASE.length);
  // Some servers take these for a slash, or drop what follows `;` in a step.
  const isInside = href.startsWith(BASE) && !/%2f|%5c|\/\/|(?:\.|%2e){2};/i.test(pathname);
  return isInside ? folder + rest : folder;
}

function damaged(field: string): never {
  throw new Damage(`the manifest is damaged at "${field}"`);
}

function listIn(record: Fields, field: string): Fields[] {
  const value = record[field];
  return Array.isArray(value) && value.every(isFields) ? value : damaged(field);
}

function textsOf(value: unknown = []): string[] {
  return Array.isArray(value) ? value.map(shownText).filter(Boolean) : damaged('tags');
}

/** One line, of a length that a page can hold. */
function shownText(value: unknown): string {
  const line = nameKey(text(value).replace(/\p{Cc}/gu, ' '));
  return line.length > MAX_TEXT_LENGTH ? `${line.slice(0, MAX_TEXT_LENGTH)}…` : line;
}

function statusOf(value: unknown): Status {
  return STATUSES.has(value) ? (value as Status) : damaged('status');
}

function resultOf({ status, retried, manual }: Fields): StatedResult {
  return {
    status: status === null ? 'not-run' : statusOf(status),
    retried: retried === true,
    manual: manual === true,
  };
}

function problemsIn(record: Fields): ProblemRecord[] {
  return listIn(record, 'problems').map((each) => ({
    status: statusOf(each.status),
    text: shownText(each.text),
  }));
}

function runOf(run: unknown): StatedRun | undefined {
  if (run === null) return undefined;
  if (!isFields(run) || !Array.isArray(run.gaps)) return damaged('run');
  const timeOf = (value: unknown): string | null => {
    const time = Date.parse(optionalText(value) ?? '');
    return Number.isNaN(time) ? null : new Date(time).toISOString();
  };
  return {
    startedAt: timeOf(run.startedAt),
    lastStartedAt: timeOf(run.lastStartedAt),
    problems: problemsIn(run),
    gaps: textsOf(run.gaps),
    blindSpots: textsOf(run.blindSpots),
    isPartial: Boolean(run.unusableReports || run.hidesFailures),
  };
}
