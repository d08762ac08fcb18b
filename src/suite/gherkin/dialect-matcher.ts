import { GherkinClassicTokenMatcher } from '@cucumber/gherkin';
import { Keywords, languageTagOf, resolveLanguage } from './keywords.js';
import { sharedExamplesEnd, type Verdict, weighLooseSteps } from './lookahead.js';

export type Token = Parameters<GherkinClassicTokenMatcher['match_Other']>[0];

/**
 * Which lines with a keyword in the wrong case are steps: none; those that plainly are; or also
 * those that could be prose, as behave has it.
 */
export type Leniency = 'none' | 'plain' | 'all';

/** Lets the official matcher see `text` where the token's line has something else. */
function matchAs(token: Token, text: string, match: (token: Token) => boolean): boolean {
  const line: { trimmedLineText: string } = token.line;
  const own = line.trimmedLineText;
  line.trimmedLineText = text;
  try {
    return match(token);
  } finally {
    line.trimmedLineText = own;
  }
}

function mayBeTitle({ line }: Token): boolean {
  return line.trimmedLineText.includes(':');
}

// An escape, or a space on which `trim` and the official matcher may disagree.
const INTRICATE_ROW = /[\\\x85]|[^\S ]/;

/** The official matcher goes letter by letter. The model has no use for a cell's column. */
function plainCells(row: string): Token['matchedItems'] {
  return row
    .split('|')
    .slice(1, -1)
    .map((cell) => ({ column: 0, text: cell.trim() }));
}

/** The official token matcher, widened to what behave and pytest-bdd accept. It serves one parse. */
export class DialectMatcher extends GherkinClassicTokenMatcher {
  keywords: Keywords;
  /** Lines that may be steps and were left in a description. */
  readonly doubtfulLines: number[] = [];
  /** Lines of feature-level Examples, which the grammar lacks: they pass as comments. */
  readonly sharedExampleLines = new Set<number>();

  private place: 'start' | 'header' | 'body' = 'start';
  private inSteps = false;
  private docString: { readonly singleQuoted: boolean; readonly indent: number } | undefined;
  private verdict: Verdict | undefined;
  private placeholders: Set<string> | undefined;

  constructor(
    private readonly lines: readonly string[],
    language: string,
    private readonly leniency: Leniency,
  ) {
    super(language);
    this.keywords = Keywords.of(language);
  }

  override match_Language(token: Token): boolean {
    const tag = languageTagOf(token.line.trimmedLineText);
    if (!tag) return false;
    const language = resolveLanguage(tag);
    if (language) this.keywords = Keywords.of(language);
    return matchAs(token, `# language: ${language ?? tag}`, (t) => super.match_Language(t));
  }

  override match_FeatureLine(token: Token): boolean {
    return this.opens('header', token, (t) => super.match_FeatureLine(t));
  }

  override match_BackgroundLine(token: Token): boolean {
    return this.opens(this.place, token, (t) => super.match_BackgroundLine(t));
  }

  override match_RuleLine(token: Token): boolean {
    return this.opens('body', token, (t) => super.match_RuleLine(t));
  }

  override match_ScenarioLine(token: Token): boolean {
    return this.opens('body', token, (t) => super.match_ScenarioLine(t));
  }

  override match_ExamplesLine(token: Token): boolean {
    if (this.isShared(token) || !mayBeTitle(token)) return false;
    return this.matchComposed(token, (t) => super.match_ExamplesLine(t));
  }

  override match_TagLine(token: Token): boolean {
    return !this.isShared(token) && super.match_TagLine(token);
  }

  override match_Comment(token: Token): boolean {
    if (this.isShared(token)) return matchAs(token, '#', (t) => super.match_Comment(t));
    return super.match_Comment(token);
  }

  override match_TableRow(token: Token): boolean {
    const text = token.line.trimmedLineText;
    if (!text.startsWith('|') || this.isShared(token)) return false;
    if (!INTRICATE_ROW.test(text)) {
      matchAs(token, '|', (t) => super.match_TableRow(t));
      token.matchedItems = plainCells(text);
      return true;
    }
    if (!/\s{64}/.test(text)) return super.match_TableRow(token);
    // The official matcher takes quadratic time over a long gap inside a cell, so gaps are folded.
    const gaps: string[] = [];
    const folded = text.replace(/(?<=[^\s|])\s{64,}(?=[^\s|])/g, (gap) => `\0${gaps.push(gap)}\0`);
    matchAs(token, folded, (t) => super.match_TableRow(t));
    for (const cell of token.matchedItems) {
      cell.text = cell.text.replace(/\0(\d+)\0/g, (_, number) => gaps[number - 1] ?? '');
    }
    return true;
  }

  override match_StepLine(token: Token): boolean {
    if (!this.keywords.mayBeStep(token.line.trimmedLineText)) return false;
    const matched =
      this.matchComposed(token, (t) => super.match_StepLine(t)) || this.matchLoose(token);
    this.inSteps ||= matched;
    return matched;
  }

  override match_DocStringSeparator(token: Token): boolean {
    const text = token.line.trimmedLineText;
    const singleQuoted = this.docString?.singleQuoted ?? text.startsWith("'''");
    const matched = singleQuoted
      ? text.startsWith("'''") &&
        matchAs(token, `"""${text.slice(3)}`, (t) => super.match_DocStringSeparator(t))
      : super.match_DocStringSeparator(token);
    if (matched) {
      const indent = token.line.indent ?? 0;
      this.docString = this.docString ? undefined : { singleQuoted, indent };
    }
    return matched;
  }

  override match_Other(token: Token): boolean {
    super.match_Other(token);
    // Between single quotes, `\"\"\"` is no escape.
    if (this.docString?.singleQuoted) {
      token.matchedText = token.line.getLineText(this.docString.indent);
    }
    return true;
  }

  /** Keywords with accents also match when the file stores each accent apart from its letter. */
  private matchComposed(token: Token, match: (token: Token) => boolean): boolean {
    if (match(token)) return true;
    if (this.keywords.language === 'en') return false;
    const text = token.line.trimmedLineText;
    return /\p{M}/u.test(text) && matchAs(token, text.normalize('NFC'), match);
  }

  private opens(place: typeof this.place, token: Token, match: (token: Token) => boolean): boolean {
    if (!mayBeTitle(token) || !this.matchComposed(token, match)) return false;
    this.place = place;
    this.inSteps = false;
    return true;
  }

  private matchLoose(token: Token): boolean {
    const text = token.line.trimmedLineText;
    const keyword = this.keywords.looseStep(text)?.keyword;
    if (!keyword) return false;
    if (this.inSteps ? this.leniency === 'none' : !this.startsSteps(token.location.line)) {
      return false;
    }
    matchAs(token, keyword + text.slice(keyword.length), (t) => super.match_StepLine(t));
    token.matchedKeyword = text.slice(0, keyword.length);
    return true;
  }

  private startsSteps(line: number): boolean {
    if (this.verdict && line <= this.verdict.end) return false;
    this.verdict = weighLooseSteps(this.lines, line - 1, this.keywords);
    const { reading } = this.verdict;
    if (reading === 'prose') return false;
    if (this.leniency === 'all' || (this.leniency === 'plain' && reading === 'steps')) return true;
    this.doubtfulLines.push(line);
    return false;
  }

  private isShared(token: Token): boolean {
    if (this.place === 'body' && this.sharedExampleLines.size === 0) return false;
    const { line } = token.location;
    if (this.place === 'header' && !this.sharedExampleLines.has(line)) {
      // Only the first of a run of tag lines needs the look ahead.
      if (this.lines[line - 2]?.trimStart().startsWith('@')) return false;
      const end = sharedExamplesEnd(this.lines, line - 1, this.keywords, () =>
        this.placeholderSet(),
      );
      for (let shared = line; shared <= (end ?? 0); shared++) this.sharedExampleLines.add(shared);
    }
    return this.sharedExampleLines.has(line);
  }

  private placeholderSet(): Set<string> {
    this.placeholders ??= new Set(this.lines.join('\n').match(/(?<=<)[^<>\n]+(?=>)/g));
    return this.placeholders;
  }
}
