/** The parts of Cucumber Messages that describe features and code, kept by their ids. */

import {
  amount,
  type Fields,
  fields,
  list,
  optionalText,
  records,
  text,
} from '../../../support/fields.js';
import type { RecordedCase } from '../../recorded-run.js';
import type { ReportFormat, StepContent } from '../../report-format.js';
import type { CodeLocation } from '../../results.js';
import { tagsOf } from '../outcomes.js';
import { spellings } from '../spelling.js';

export const MESSAGES_FORMAT: ReportFormat = {
  spell: (written) => spellings(written, { values: namedValues }),
  recordedParts: ({ text, docString = '', mediaType = '', table = [] }) => [
    text.trim(),
    docString,
    mediaType,
    table,
  ],
  // The tag of Reqnroll's ExternalData plugin.
  takesOutsideRows: (scenario, feature) =>
    [scenario, ...scenario.examples, feature].some(({ tags }) =>
      tags.some(({ name }) => /^@?DataSource:/i.test(name)),
    ),
};

export interface Pickle extends Pick<RecordedCase, 'name' | 'line' | 'values' | 'twin' | 'tags'> {
  readonly uri: string;
  readonly featureName: string;
  /** By id, in the order of the scenario. */
  readonly steps: ReadonlyMap<string, StepContent & { readonly line?: number }>;
}

interface SyntaxNode {
  readonly line?: number;
  readonly keyword: string;
  /** Of a scenario or a row. `twins` are the cases of the file that are spelt alike. */
  readonly asCase?: { values?: string; twins: readonly SyntaxNode[]; position: number };
}

const HOOK_NAMES = new Map([
  ['BEFORE_TEST_RUN', 'BeforeAll hook'],
  ['AFTER_TEST_RUN', 'AfterAll hook'],
  ['BEFORE_TEST_CASE', 'Before hook'],
  ['AFTER_TEST_CASE', 'After hook'],
  ['BEFORE_TEST_STEP', 'BeforeStep hook'],
  ['AFTER_TEST_STEP', 'AfterStep hook'],
]);

export class Catalogue {
  readonly pickles = new Map<string, Pickle>();
  readonly definitions = new Map<string, CodeLocation>();
  private readonly nodes = new Map<string, SyntaxNode>();
  private readonly featureNames = new Map<string, string>();
  private readonly hooks = new Map<string, { kind?: string; name: string }>();

  addDocument({ uri, feature }: Fields): void {
    this.featureNames.set(text(uri), text(fields(feature).name));
    this.addChildren(fields(feature), '', new Map());
  }

  addPickle({ id, uri, name, location, astNodeIds, tags, steps }: Fields): void {
    const node = this.nodes.get(text(list(astNodeIds).at(-1)));
    this.pickles.set(text(id), {
      uri: text(uri),
      featureName: this.featureNames.get(text(uri)) ?? '',
      name: text(name),
      line: node?.line ?? amount(fields(location).line),
      values: node?.asCase?.values,
      tags: tagsOf(tags),
      twin: node?.asCase && { position: node.asCase.position, count: node.asCase.twins.length },
      steps: new Map(records(steps).map((step) => [text(step.id), this.stepOf(step)])),
    });
  }

  addDefinition({ id, pattern, sourceReference }: Fields): void {
    const { uri, location, javaMethod, javaStackTraceElement } = fields(sourceReference);
    const { className, methodName, fileName } = fields(javaMethod ?? javaStackTraceElement);
    const method = className ? `${text(className)}.${text(methodName)}` : '';
    const path = text(uri) || text(fileName) || method;
    if (!path) return;
    const line = amount(fields(location).line);
    this.definitions.set(text(id), { path, line, pattern: optionalText(fields(pattern).source) });
  }

  addHook({ id, type, name }: Fields): void {
    this.hooks.set(text(id), { kind: HOOK_NAMES.get(text(type)), name: text(name) });
  }

  /** `fallback` serves older versions of the protocol, which give a hook no type. */
  hookName(id: unknown, fallback: string): string {
    const { kind = fallback, name = '' } = this.hooks.get(text(id)) ?? {};
    return name ? `${kind}: ${name}` : kind;
  }

  private addChildren(parent: Fields, inherited: string, twins: Map<string, SyntaxNode[]>): void {
    let background = inherited;
    for (const child of records(parent.children)) {
      if (child.rule) this.addChildren(fields(child.rule), background, twins);
      const holder = fields(child.scenario ?? child.background);
      const steps = records(holder.steps);
      for (const step of steps) this.addNode(step);
      const wording = JSON.stringify(steps.map((step) => step.text));
      if (child.background) background += wording;
      if (!child.scenario) continue;
      const addCase = (node: Fields, values?: string): void => {
        const key = JSON.stringify([holder.name, background, wording, values]);
        const alike = twins.get(key) ?? [];
        alike.push(this.addNode(node, { values, twins: alike, position: alike.length }));
        twins.set(key, alike);
      };
      if (list(holder.examples).length === 0) addCase(holder);
      for (const { tableHeader, tableBody } of records(holder.examples)) {
        const header = cellsOf(fields(tableHeader));
        for (const row of records(tableBody)) addCase(row, namedValues(header, cellsOf(row)));
      }
    }
  }

  private addNode({ id, location, keyword }: Fields, asCase?: SyntaxNode['asCase']): SyntaxNode {
    const node = { line: amount(fields(location).line), keyword: text(keyword), asCase };
    this.nodes.set(text(id), node);
    return node;
  }

  private stepOf(step: Fields): StepContent & { line?: number } {
    const node = this.nodes.get(text(list(step.astNodeIds)[0]));
    const { docString, dataTable } = fields(step.argument);
    return {
      keyword: node?.keyword ?? '',
      line: node?.line,
      text: text(step.text),
      docString: optionalText(fields(docString).content),
      mediaType: optionalText(fields(docString).mediaType)?.trim(),
      table: dataTable ? records(fields(dataTable).rows).map(cellsOf) : undefined,
    };
  }
}

/** The values of a row in a form that does not depend on the order of the columns. */
function namedValues(header: readonly string[], cells: readonly string[]): string {
  return header
    .map((name, column) => JSON.stringify([name, cells[column]]))
    .sort()
    .join();
}

function cellsOf(row: Fields): string[] {
  return records(row.cells).map((cell) => text(cell.value));
}
