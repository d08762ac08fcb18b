/** What a suite's files say, according to the stock Cucumber parser wherever it can tell. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  AstBuilder,
  GherkinClassicTokenMatcher,
  GherkinInMarkdownTokenMatcher,
  Parser,
} from '@cucumber/gherkin';
import { IdGenerator } from '@cucumber/messages';
import { readFeatureFile } from '../../../src/suite/read-folder.js';
import type { Block } from './outline.js';

export interface Written {
  source: string;
  feature: Block;
  /** Whether the stock parser rejects or misreads the file, so that our own reader stands in. */
  dialect: boolean;
}

export async function readWritten(folder: string, options): Promise<Written[]> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => /\.(?:feature|feature\.md|bddoc)$/i.test(name));
  const skipped = options.private ? /^(?:\.|node_modules$)/ : /^(?:[._]|node_modules$)/;
  const suite: Written[] = [];
  for (const name of names.sort()) {
    const folders = name.split('/').slice(0, -1);
    if (folders.some((part) => skipped.test(part))) continue;
    const file = join(folder, name);
    const source = `${basename(resolve(folder))}/${name}`;
    const stock = stockReading(file, options.language);
    if (stock && !stock.doubtful) {
      if (stock.feature) suite.push({ source, feature: stock.feature, dialect: false });
      continue;
    }
    const own = (await readFeatureFile({ file, path: file, source }, options, () => {}))?.feature;
    if (!own) continue;
    const feature = fromModel(own);
    suite.push({ source, feature, dialect: !isDeepStrictEqual(feature, stock?.feature) });
  }
  return suite;
}

function stockReading(file: string, language = 'en') {
  const markdown = /\.md$/i.test(file);
  const Matcher = markdown ? GherkinInMarkdownTokenMatcher : GherkinClassicTokenMatcher;
  const parser = new Parser(new AstBuilder(IdGenerator.incrementing()), new Matcher(language));
  let parsed: ReturnType<typeof parser.parse>;
  try {
    parsed = parser.parse(new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(file)));
  } catch {
    return undefined;
  }
  const { feature } = parsed;
  return {
    feature: feature && fromSyntax('feature', feature, markdown),
    doubtful: feature !== undefined && swallowsDialect(feature),
  };
}

/** The stock parser takes lower-case steps, and a feature's own Examples, for description. */
function swallowsDialect(feature) {
  const holders = feature.children
    .flatMap((child) => child.rule?.children ?? child)
    .map((child) => child.background ?? child.scenario);
  return (
    /^\s*Examples:/m.test(feature.description) ||
    holders.some(({ description }) => /^\s*(?:given|when|then|and|but) /im.test(description))
  );
}

const cellsOf = (rows) =>
  rows.map((row) => row.cells.map((cell) => cell.value ?? cell)).filter((row) => row.length > 0);

function header(kind, { keyword, name, tags = [] }) {
  const title = name ? `${keyword}: ${name}` : `${keyword}:`;
  return { kind, name, title, tags: tags.map((tag) => tag.name) };
}

/** A page shows a description without its margin or trailing spaces, and any run of blank lines as one gap. */
function asParagraphs(description = '') {
  const lines = description.split('\n').map((line) => line.trimEnd());
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const text = lines.map((line) => (line.trim() ? line.slice(margin) : '')).join('\n');
  return text.replace(/^\n+|\n+$/g, '').replace(/\n{3,}/g, '\n\n');
}

function fromSyntax(kind, node, markdown): Block {
  // In Markdown any first line may stand for the feature, which then has no keyword.
  const titled = node.keyword
    ? node
    : { ...node, keyword: 'Feature', name: node.name.replace(/^#+\s+/, '').trim() };
  const children = [
    ...(node.children ?? []).map((child) => Object.entries(child).find(([, value]) => value)),
    ...(node.examples ?? []).map((examples) => ['examples', examples]),
  ];
  return {
    ...header(kind, titled),
    description: markdown ? undefined : asParagraphs(node.description),
    steps: (node.steps ?? []).map(({ keyword, text, location, docString, dataTable }) => ({
      whole: `${keyword}${text}`.trimEnd(),
      text,
      line: location.line,
      arguments: argumentsOf(
        [docString, dataTable].filter(Boolean).sort((a, b) => a.location.line - b.location.line),
      ),
    })),
    rows: cellsOf(node.tableHeader ? [node.tableHeader, ...node.tableBody] : []),
    children: children.map(([childKind, child]) => fromSyntax(childKind, child, markdown)),
  };
}

function argumentsOf(nodes) {
  return nodes.map(({ rows, content, mediaType = '' }) =>
    rows ? { rows: cellsOf(rows) } : { content, mediaType: mediaType.trim() },
  );
}

function fromModel(block, markdown = block.markdown): Block {
  const { examples = [], background = [], scenarios = [], rules = [] } = block;
  return {
    ...header(block.kind, block),
    description: markdown ? undefined : asParagraphs(block.description?.text),
    steps: (block.steps ?? []).map((step) => ({
      whole: `${step.keyword}${step.spaced ? ' ' : ''}${step.text}`.trimEnd(),
      text: step.text,
      line: step.line,
      arguments: argumentsOf(step.arguments),
    })),
    rows: cellsOf(block.rows ?? []),
    children: [examples, background, scenarios, rules].flat().map((b) => fromModel(b, markdown)),
  };
}
