/** BDDoc's stories: XML files that its .NET library writes as the tests run. */
import type { Diagnostic, Position } from '../support/diagnostic.js';
import { MAX_LINE_LENGTH } from '../support/limits.js';
import { parseXml, type XmlElement, XmlError } from '../support/xml.js';
import type { Feature, Prose, Scenario, Step, StepType } from './feature.js';
import type { ParseResult } from './gherkin/parse.js';
import { Occurrences } from './names.js';

const NARRATIVE = new Map([
  ['InOrderTo', 'In order to'],
  ['AsA', 'As a'],
  ['IWantTo', 'I want to'],
]);
const ROLES = ['given', 'when', 'then', 'and', 'but'] as const;
const CHILDREN = new Map([
  ['Story', ['Items', 'Scenario']],
  ['Scenario', ['Items', 'Steps']],
  ['Items', ['Item']],
  ['Steps', ['Step']],
]);

export function parseBddoc(text: string, options: { source: string; path: string }): ParseResult {
  const { source, path } = options;
  if (text.trim() === '') return { diagnostics: [] };
  let story: XmlElement;
  try {
    story = parseXml(text);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { diagnostics: [problem(path, error, 'error', error.message)] };
  }
  if (story.name !== 'Story') {
    const message = `a BDDoc file holds a <Story>, but this one holds <${story.name}>`;
    return { diagnostics: [problem(path, story, 'error', message)] };
  }
  const diagnostics = [...faultsOf(story, path)];
  if (diagnostics.some(({ severity }) => severity === 'error')) return { diagnostics };

  const occurrences = new Occurrences();
  const feature: Feature = {
    ...headerOf(story, 'feature', occurrences),
    kind: 'feature',
    source,
    path,
    language: 'en',
    group: attribute(story, 'groupname') || undefined,
    scenarios: latestRecords(story).map((element) => scenarioOf(element, occurrences)),
    examples: [],
    rules: [],
  };
  return { feature, diagnostics };
}

function problem(
  path: string,
  { line, column }: Position,
  severity: Diagnostic['severity'],
  message: string,
): Diagnostic {
  return { path, line, column, severity, message };
}

/** The line limit applies to each value, since a whole story may stand on one line of XML. */
function* faultsOf(element: XmlElement, path: string): Generator<Diagnostic> {
  for (const [name, { length }] of Object.entries(element.attributes)) {
    if (length <= MAX_LINE_LENGTH) continue;
    const message = `this "${name}" has ${length} characters; the limit is ${MAX_LINE_LENGTH}`;
    yield problem(path, element, 'error', message);
  }
  if (element.name === 'Step' && !roleOf(element)) {
    const message = `a step's key is Given, When, Then, And or But, not "${attribute(element, 'key')}"`;
    yield problem(path, element, 'error', message);
  }
  for (const child of element.children) {
    if (CHILDREN.get(element.name)?.includes(child.name)) {
      yield* faultsOf(child, path);
    } else {
      const message = `<${child.name}> has no meaning inside <${element.name}>, and is left out`;
      yield { ...problem(path, child, 'warning', message), rule: 'unknown-element' };
    }
  }
}

/** On one line, as Gherkin's names and steps are. */
function attribute({ attributes }: XmlElement, name: string): string {
  const lines = (attributes[name] ?? '').split(/[\r\n]+/);
  return lines
    .map((line) => line.trim())
    .join(' ')
    .trim();
}

function childrenOf({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child) => child.name === name);
}

function membersOf(element: XmlElement, name: 'Item' | 'Step'): XmlElement[] {
  return childrenOf(element, `${name}s`).flatMap((list) => childrenOf(list, name));
}

/** BDDoc appends a scenario each time it runs, so one that recurs unchanged is kept once. */
function latestRecords(story: XmlElement): XmlElement[] {
  const records = childrenOf(story, 'Scenario').map((element) => {
    const parts = [element, ...membersOf(element, 'Item'), ...membersOf(element, 'Step')];
    const content = parts.map((part) => [attribute(part, 'key'), attribute(part, 'text')]);
    return { element, content: JSON.stringify(content), time: attribute(element, 'timestamp') };
  });
  const latest = new Map(records.map(({ content, time }) => [content, time]));
  return records
    .filter(({ content, time }) => latest.get(content) === time)
    .map(({ element }) => element);
}

function roleOf(step: XmlElement): Step['role'] | undefined {
  return ROLES.find((role) => role === attribute(step, 'key').toLowerCase());
}

function headerOf(
  element: XmlElement,
  kind: 'feature' | 'scenario',
  occurrences: Occurrences,
): Omit<Scenario, 'kind' | 'outline' | 'steps' | 'examples'> {
  const name = attribute(element, 'text');
  return {
    line: element.line,
    column: element.column,
    keyword: element.name,
    name,
    occurrence: occurrences.next(kind, name),
    description: descriptionOf(element),
    tags: [],
    comments: [],
  };
}

function descriptionOf(element: XmlElement): Prose | undefined {
  const items = membersOf(element, 'Item');
  const timestamp = attribute(element, 'timestamp');
  const lines = [...items.map(sentenceOf), timestamp && `Recorded: ${timestamp}`].filter(Boolean);
  return lines.length > 0
    ? { text: lines.join('\n'), line: (items[0] ?? element).line }
    : undefined;
}

function sentenceOf(item: XmlElement): string {
  const [key, text] = [attribute(item, 'key'), attribute(item, 'text')];
  const opening = NARRATIVE.get(key) ?? (key && text ? `${key}:` : key);
  return `${opening} ${text}`.trim();
}

function scenarioOf(element: XmlElement, occurrences: Occurrences): Scenario {
  let type: StepType = 'given';
  const steps = membersOf(element, 'Step').map((step): Step => {
    const role = roleOf(step) ?? 'step';
    if (role === 'given' || role === 'when' || role === 'then') type = role;
    return {
      line: step.line,
      column: step.column,
      keyword: attribute(step, 'key'),
      spaced: true,
      role,
      type,
      text: attribute(step, 'text'),
      arguments: [],
      comments: [],
    };
  });
  const header = headerOf(element, 'scenario', occurrences);
  return { ...header, kind: 'scenario', outline: false, steps, examples: [] };
}
