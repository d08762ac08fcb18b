import type { Examples, GherkinDocument } from '@cucumber/messages';
import type { Diagnostic } from '../../model/diagnostic.js';
import type { Feature } from '../../model/feature.js';
import { exceededLimit } from '../limits.js';
import { allErrors } from './all-errors.js';
import { commentRuns, displayName } from './comments.js';
import { DialectMatcher, type Leniency } from './dialect-matcher.js';
import { explain } from './explain.js';
import { Keywords } from './keywords.js';
import { MarkdownMatcher } from './markdown-matcher.js';
import { markdownProse } from './markdown-prose.js';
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
  return /\.md$/i.test(options.source) ? parseMarkdown(lines, options) : parsePlain(lines, options);
}

function parsePlain(lines: readonly string[], options: ParseOptions): ParseResult {
  const { path, source, language = 'en', parser } = options;
  const attempt = (leniency: Leniency): Parsed & { matcher: DialectMatcher } => {
    const matcher = new DialectMatcher(lines, language, leniency);
    return { ...syntaxTree(lines, matcher), matcher };
  };
  let parsed = attempt(parser === 'behave' ? 'all' : 'none');
  // A strict reading that found steps stands, whatever else looks like one.
  if (!parsed.document || (parsed.matcher.doubtfulLines.length > 0 && !hasSteps(parsed.document))) {
    const lenient = attempt('plain');
    if (lenient.document) parsed = lenient;
  }
  const { document, matcher } = parsed;
  if (!document) return { diagnostics: allErrors(lines, path, language) };
  if (!document.feature) return { diagnostics: [] };

  const { keywords, sharedExampleLines } = matcher;
  const shared = sharedExamples(lines, sharedExampleLines, keywords, path);
  if (shared.errors.length > 0) return { diagnostics: shared.errors };
  const commentLines = document.comments
    .map(({ location }) => location.line)
    .filter((line) => lines[line - 1]?.trimStart().startsWith('#'));
  const feature = toModel(document.feature, {
    source,
    path,
    lines,
    keywords,
    markdown: false,
    sharedExamples: shared.examples,
    comments: commentRuns(commentLines, lines),
    displayName: displayName(document.comments.map((comment) => comment.text)),
  });
  const doubts = (parser ? [] : matcher.doubtfulLines).map(
    (line): Diagnostic => ({
      path,
      line,
      column: (lines[line - 1]?.search(/\S/) ?? 0) + 1,
      severity: 'warning',
      excerpt: lines[line - 1],
      message: 'this line may be a step, but is read as description',
      hint: 'if it is one, write its keyword as Gherkin does, or pass --parser behave',
    }),
  );
  return { feature, diagnostics: [...doubts, ...swallowedSteps(feature, lines, keywords)] };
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
  // Two titles take the place of line 1, which is never shared; every line is then one too far.
  const titles = [`${keywords.first('feature')}:`, `${keywords.first('scenario')}:`];
  const standIn = [...titles, ...own.slice(1)];
  const parsed = syntaxTree(standIn, new DialectMatcher(standIn, keywords.language, 'none'));
  const moveUp = (key: string, value: number): unknown => (key === 'line' ? value - 1 : value);
  const { document, faults }: Parsed = JSON.parse(JSON.stringify(parsed), moveUp);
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
  return { feature: toModel(document.feature, material), diagnostics: [] };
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
