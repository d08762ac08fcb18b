import type { OutputFile } from '../support/output-file.js';

/** In YAML or TOML, and not shown. The first key tells it from text between two rules. */
export const FRONT_MATTER =
  /^(---|\+\+\+)[ \t]*\n(?:(?:#.*\n|\n)*(?:["']?[\w.-]+["']? *[:=]|\[)[\s\S]*?\n)??(?:\1|\.\.\.)[ \t]*(?=\n|$)/;

/** Where a local link leads: to a page, as inline rST, or to a file that is copied. */
export type Destination =
  | { readonly kind: 'page'; readonly rst: string }
  | { readonly kind: 'file'; readonly name: string };

/** A diagram's picture, or why there is none. */
export type Diagram = { readonly name: string } | { readonly problem: 'missing' | 'failed' };

/**
 * What the Markdown writer may ask about one source file. URLs are passed as they are written,
 * lines are those of the source file, and names are relative to the output folder.
 */
export interface ProseContext {
  /** The values of `${name}` in URLs. */
  readonly defines: ReadonlyMap<string, string>;
  /** When false, the rST must build without the gherkindoc extension. */
  readonly directives: boolean;
  /** Records a warning. */
  report(line: number, message: string): void;
  /** The name of the copy of a local image or video; undefined after reporting. */
  image(url: string, line: number): string | undefined;
  /** Follows a local link whose plain text is `label`; undefined after reporting. */
  link(url: string, line: number, label: string): Destination | undefined;
  /** Draws ditaa's ASCII art. A failure is reported; a missing ditaa is not. */
  diagram(source: string, line: number): Diagram;
  /** A name for a label or a substitution that nothing else in the project has. */
  uniqueName(hint: string): string;
}

/** Inline rST that refers to a feature, page or folder; undefined where there is none. */
export type PageLinker = (
  file: string,
  scenario: string | undefined,
  label: string,
) => string | undefined;

/** Finds the files that prose names. `file` is absolute; `path` names it in messages. */
export interface ProseResolver {
  contextFor(file: string, path: string): ProseContext;
  rstWithImages(text: string, file: string, path: string): string;
  markdownWithImages(text: string, file: string, path: string): string;
  /** All that the texts so far need in the output folder. */
  files(): OutputFile[];
}
