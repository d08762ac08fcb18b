/** As much of a file's text as the pages show of it. Every line keeps its number. */
import type { Block, Feature, Prose, Row, Step } from '../suite/feature.js';
import { allBlocks } from '../suite/walk.js';
import type { ShownParts } from './redaction.js';

const LANGUAGE_LINE = /^\s*#\s*language\s*:\s*[\w-]+\s*$/;

/** The lines that the feature accounts for, each cut where its content ends. */
export function shownText(text: string, feature: Feature, hasMarkdownProse: boolean): string {
  if (/\.bddoc$/i.test(feature.source)) return withoutMarkupComments(text);
  const kept = new KeptLines(
    text,
    feature.markdown ?? false,
    hasMarkdownProse || !!feature.isInBook,
  );
  for (const block of allBlocks(feature)) kept.block(block);
  return kept.text(feature.line);
}

/** Nothing in a broken file is certain, so whatever looks like a comment or a tag counts as one. */
export function shownBrokenText(text: string, source: string, shown: ShownParts): string {
  const isGherkin = !/\.(?:md|bddoc)$/i.test(source);
  const lines = (isGherkin ? text : withoutMarkupComments(text)).split('\n').map((line) => {
    if (/^\s*`?@/.test(line) && !(shown.featureTags && shown.scenarioTags)) return '';
    if (!isGherkin || LANGUAGE_LINE.test(line)) return line;
    if (shown.comments) return /^\s*##/.test(line) ? '' : line;
    return /^\s*[#@|]/.test(line) ? line.replace(/(?:^|\s)#.*/, '').trimEnd() : line;
  });
  return lines.join('\n');
}

function withoutMarkupComments(text: string): string {
  return text.replace(/<!--.*?-->/gs, (comment) => comment.replace(/[^\n]+/g, ''));
}

class KeptLines {
  private readonly lines: readonly string[];
  private readonly kept: string[];

  constructor(
    text: string,
    private readonly isMarkdownFile: boolean,
    private readonly hasMarkdownProse: boolean,
  ) {
    this.lines = text.split('\n');
    this.kept = this.lines.map(() => '');
  }

  text(featureLine: number): string {
    const header = this.lines.slice(0, featureLine).findIndex((line) => LANGUAGE_LINE.test(line));
    if (header >= 0) this.whole(header + 1);
    return this.kept.join('\n').replace(/\n*$/, '\n');
  }

  block(block: Block): void {
    if (!('untitled' in block)) this.upTo(block.line, block.name || ':', block.keyword);
    for (const { line, column, name } of block.tags) {
      const start = this.at(line).indexOf(name, Math.max(0, column - 2));
      const end = start < 0 ? 0 : start + name.length + Number(this.isMarkdownFile);
      this.kept[line - 1] = this.at(line).slice(0, end);
    }
    if (block.description) this.prose(block.description, false);
    const { comments, commentsBefore = [], commentsAfter = [] } = block;
    for (const comment of [...commentsBefore, ...comments, ...commentsAfter]) {
      this.prose(comment, !this.isMarkdownFile);
    }
    if ('rows' in block) this.rows(block.rows);
    for (const step of 'steps' in block ? block.steps : []) this.step(step);
  }

  private step(step: Step): void {
    this.upTo(step.line, step.text, step.keyword);
    for (const comment of step.comments) this.prose(comment, !this.isMarkdownFile);
    for (const argument of step.arguments) {
      if (argument.kind === 'table') this.rows(argument.rows);
      else if (argument.indented) this.prose({ text: argument.content, line: argument.line });
      else this.docString(argument.line);
    }
  }

  private docString(first: number): void {
    this.whole(first);
    const mark = /^\s*("""|'''|`{3,}|~{3,})/.exec(this.at(first))?.[1] ?? '"""';
    let line = first + 1;
    while (line < this.lines.length && !this.at(line).trimStart().startsWith(mark))
      this.whole(line++);
    this.upTo(line, mark);
  }

  private rows(rows: readonly Row[]): void {
    for (const { line } of rows) {
      this.kept[line - 1] = this.at(line).slice(0, this.at(line).lastIndexOf('|') + 1);
    }
    const below = (rows[0]?.line ?? -1) + 1;
    if (this.isMarkdownFile && /^\s*\|[\s|:-]+$/.test(this.at(below))) this.whole(below);
  }

  /** Comments may stand between the lines of a description. `isComment` is unset for a step's text. */
  private prose({ text, line: first }: Prose, isComment?: boolean): void {
    const isMarkdown = isComment !== undefined && (this.isMarkdownFile || this.hasMarkdownProse);
    const shown = (isMarkdown ? withoutMarkupComments(text) : text).split('\n');
    let line = first;
    for (const [index, written] of text.split('\n').entries()) {
      const isSkipped = (): boolean =>
        /^\s*#/.test(this.at(line)) && !written.trimStart().startsWith('#');
      while (isComment === false && !this.isMarkdownFile && isSkipped()) line++;
      const start = this.at(line).indexOf(written.trim(), this.at(line).search(/\S/));
      const isPrivate = isComment && isMarkdown && written === '#';
      if (start >= 0 && written.trim() && !isPrivate) {
        this.kept[line - 1] = (this.at(line).slice(0, start) + shown[index]?.trim()).trimEnd();
      }
      line++;
    }
  }

  private upTo(line: number, content: string, keyword = ''): void {
    const written = this.at(line);
    const afterKeyword = written.includes(keyword) ? written.indexOf(keyword) + keyword.length : 0;
    // In Markdown, a feature's title needs no keyword.
    const start = written.indexOf(
      content,
      written.includes(content, afterKeyword) ? afterKeyword : 0,
    );
    this.kept[line - 1] =
      start < 0 ? `${keyword} ${content}` : written.slice(0, start + content.length);
  }

  private whole(line: number): void {
    this.kept[line - 1] = this.at(line);
  }

  private at(line: number): string {
    return this.lines[line - 1] ?? '';
  }
}
