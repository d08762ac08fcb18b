import { posix } from 'node:path';
import type { Examples, GherkinDocument } from '@cucumber/messages';
import { type Diagnostic, hasErrors } from '../../support/diagnostic.js';
import { exceededLimit } from '../../support/limits.js';
import type { Feature } from '../feature.js';
import { allErrors } from './all-errors.js';
import { withCommentOwners, withProseOwners } from './comment-owners.js';
import { commentRuns, displayName } from './comments.js';
import { DialectMatcher, type Leniency } from './dialect-matcher.js';
import { explain } from './explain.js';
import { Keywords, languageTagOf, resolveLanguage } from './keywords.js';
import { nextContent } from './lookahead.js';
import { MarkdownMatcher } from './markdown-matcher.js';
import { markdownProse } from './markdown-prose.js';
import { type Rewritten, rewriteOldPytestBdd } from './old-pytest-bdd.js';
import { swallowedSteps } from './swallowed-steps.js';
import { type Parsed, syntaxTree } from './syntax-tree.js';
import { toModel } from './to-model.js';

export interface ParseOptions {
  /** See `Feature.source`. A name that ends in `.md` is Markdown with Gherkin. */
  readonly source: string;
  /** See `Feature.path`. */
  readonly path: string;
  /** For a file with no `# language:` line. */
  readonly language?: string;
  /** The runner whose reading settles lines that may be steps or prose. */
  readonly parser?: 'behave' | 'pytest_bdd';
}

/** No feature and no error means that the file is empty, or holds only comments. */
export interface ParseResult {
  readonly feature?: Feature;
  readonly diagnostics: readonly Diagnostic[];
}

export function parseFeature(text: string, options: ParseOptions): ParseResult {
  const lines = text.split('\n');
  const refusal = exceededLimit(lines, options.path);
  if (refusal) return { diagnostics: [refusal] };
  if (/\.md$/i.test(options.source)) return parseMarkdown(lines, options);
  const result = parsePlain(lines, options);
  return (hasErrors(result.diagnostics) && parseOldPytestBdd(lines, options)) || result;
}

/** A second reading, for a file that is not Gherkin. That runner knows only English. */
function parseOldPytestBdd(
  lines: readonly string[],
  options: ParseOptions,
): ParseResult | undefined {
  const { path, parser } = options;
  const stated = lines.slice(0, nextContent(lines, 0)).map(languageTagOf).find(Boolean);
  if (parser === 'behave' || resolveLanguage(stated ?? options.language ?? 'en') !== 'en')
    return undefined;
  const rewritten = rewriteOldPytestBdd(lines, parser === 'pytest_bdd');
  if (!rewritten) return undefined;
  const { feature, diagnostics } = parsePlain(rewritten.lines, options, rewritten);
  const notes = rewritten.notes.map((note) => ({ ...warningAt(note.line, lines, path), ...note }));
  const asWritten = (each: Diagnostic): Diagnostic =>
    each.excerpt && each.line ? { ...each, excerpt: lines[each.line - 1] } : each;
  const problems = [...diagnostics.map(asWritten), ...notes];
  if (!hasErrors(problems)) return { feature, diagnostics: problems };
  const errors = problems.filter(({ severity }) => severity === 'error');
  return { diagnostics: errors.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}

function parsePlain(
  lines: readonly string[],
  options: ParseOptions,
  rewritten?: Rewritten,
): ParseResult {
  const { path, source, language = 'en', parser } = options;
  const untitled = rewritten !== undefined && lacksTitle(lines);
  const titles = untitled ? [`Feature: ${posix.parse(source).name}`] : [];
  const attempt = (leniency: Leniency): Parsed & { matcher: DialectMatcher } =>
    parseBelow(titles, lines, language, leniency);
  let parsed = attempt(parser === 'behave' ? 'all' : 'none');
  // A strict reading that found steps stands, whatever else looks like one.
  if (!parsed.document || (parsed.matcher.doubtfulLines.length > 0 && !hasSteps(parsed.document))) {
    const lenient = attempt('plain');
    if (lenient.document) parsed = lenient;
  }
  const { document, matcher } = parsed;
  if (!document) {
    return {
      diagnostics: movedUp(allErrors([...titles, ...lines], path, language), titles.length),
    };
  }
  if (!document.feature) return { diagnostics: [] };

  const { keywords, sharedExampleLines } = matcher;
  const shared = sharedExamples(
    lines,
    new Set(Array.from(sharedExampleLines, (line) => line - titles.length)),
    keywords,
    path,
  );
  if (shared.errors.length > 0) return { diagnostics: shared.errors };
  const commentLines = document.comments
    .map(({ location }) => location.line)
    .filter((line) => lines[line - 1]?.trimStart().startsWith('#'));
  const model = toModel(document.feature, {
    source,
    path,
    lines,
    keywords,
    markdown: false,
    sharedExamples: shared.examples,
    comments: commentRuns(commentLines, lines),
    displayName: displayName(document.comments.map((comment) => comment.text)),
    indentedTexts: rewritten?.texts,
  });
  const feature = commentLines.length > 0 ? withCommentOwners(model, lines) : model;
  const doubts = (parser ? [] : matcher.doubtfulLines).map(
    (line): Diagnostic => ({
      ...warningAt(line - titles.length, lines, path),
      rule: 'step-in-description',
      message: 'this line may be a step, but is read as description',
      hint: 'if it is one, write its keyword as Gherkin does, or pass --parser behave',
    }),
  );
  return {
    feature: untitled ? { ...feature, line: 1, untitled } : feature,
    diagnostics: [...doubts, ...swallowedSteps(feature, lines, keywords)],
  };
}

function lacksTitle(lines: readonly string[]): boolean {
  const keywords = Keywords.of('en');
  const first = lines.find((line) => /^\s*[^\s@#]/.test(line)) ?? '';
  return /^(?:background|scenario)/.test(keywords.title(first.trim()) ?? '');
}

function warningAt(
  line: number,
  lines: readonly string[],
  path: string,
): Omit<Diagnostic, 'message'> {
  const excerpt = lines[line - 1];
  return { path, line, column: (excerpt?.search(/\S/) ?? 0) + 1, severity: 'warning', excerpt };
}

/** Parses `lines` as if `titles` stood above them, and keeps their own line numbers. */
function parseBelow(
  titles: readonly string[],
  lines: readonly string[],
  language: string,
  leniency: Leniency,
): Parsed & { matcher: DialectMatcher } {
  const all = titles.length > 0 ? [...titles, ...lines] : lines;
  const matcher = new DialectMatcher(all, language, leniency);
  return { ...movedUp(syntaxTree(all, matcher), titles.length), matcher };
}

function movedUp<Data>(data: Data, count: number): Data {
  if (count === 0) return data;
  return JSON.parse(JSON.stringify(data), (key, value) => (key === 'line' ? value - count : value));
}

function hasSteps({ feature }: GherkinDocument): boolean {
  return (feature?.children ?? [])
    .flatMap((child) => child.rule?.children ?? child)
    .some(({ background, scenario }) => (background ?? scenario)?.steps.length);
}

/** Parses feature-level Examples, at their own lines, as those of a stand-in scenario. */
function sharedExamples(
  lines: readonly string[],
  lineNumbers: ReadonlySet<number>,
  keywords: Keywords,
  path: string,
): { examples: readonly Examples[]; errors: Diagnostic[] } {
  if (lineNumbers.size === 0) return { examples: [], errors: [] };
  const own = lines.map((text, index) => (lineNumbers.has(index + 1) ? text : ''));
  const titles = [`${keywords.first('feature')}:`, `${keywords.first('scenario')}:`];
  const { document, faults } = parseBelow(titles, own, keywords.language, 'none');
  return {
    examples: document?.feature?.children[0]?.scenario?.examples ?? [],
    errors: explained(faults, lines, keywords, path),
  };
}

function parseMarkdown(lines: readonly string[], options: ParseOptions): ParseResult {
  const { path, source, language = 'en' } = options;
  const keywords = Keywords.of(language);
  const { document, faults } = syntaxTree(lines, new MarkdownMatcher(lines, language));
  if (!document?.feature) return { diagnostics: explained(faults, lines, keywords, path) };
  const comments = markdownProse(document.feature, lines);
  const material = { source, path, lines, keywords, comments, markdown: true, sharedExamples: [] };
  return { feature: withProseOwners(toModel(document.feature, material)), diagnostics: [] };
}

function explained(
  faults: Parsed['faults'],
  lines: readonly string[],
  keywords: Keywords,
  path: string,
): Diagnostic[] {
  return faults.map((fault) => ({
    path,
    line: fault.line,
    column: fault.column,
    severity: 'error',
    excerpt: lines[fault.line - 1],
    ...explain(fault, lines, keywords),
  }));
}
