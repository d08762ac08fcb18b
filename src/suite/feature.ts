/** A feature as its file states it. Lines and columns count from 1. */

import type { Position } from '../support/diagnostic.js';

export interface Tag extends Position {
  /** With its `@`. */
  readonly name: string;
}

/** Free text with its common indentation removed. `line` is where the text starts. */
export interface Prose {
  readonly text: string;
  readonly line: number;
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly kind: 'table';
  readonly rows: readonly Row[];
}

export interface DocString {
  readonly kind: 'docstring';
  readonly line: number;
  readonly content: string;
  readonly mediaType?: string;
  /** Set off by indentation alone, as in pytest-bdd before version 8. `line` is then its first. */
  readonly indented?: boolean;
}

export type StepType = 'given' | 'when' | 'then';

export interface Step extends Position {
  /** As written, in the file's language, with no trailing space. */
  readonly keyword: string;
  /** Whether a space follows the keyword: not in `Lorsqu'il pleut`, nor in most Japanese. */
  readonly spaced: boolean;
  /** The keyword in English; `step` stands for `*`. */
  readonly role: StepType | 'and' | 'but' | 'step';
  /** And, But and `*` take the type of the step before them, through backgrounds too. */
  readonly type: StepType;
  readonly text: string;
  /** In the order of the file. */
  readonly arguments: readonly (DocString | Table)[];
  /** The runs of comment lines before the step, each line without its first `#`. */
  readonly comments: readonly Prose[];
}

interface Titled extends Position {
  /** As written, in the file's language, with no colon. */
  readonly keyword: string;
  readonly name: string;
  /** 1, or the number that tells this block from namesakes before it in the file. */
  readonly occurrence: number;
  /** Its own tags. */
  readonly tags: readonly Tag[];
  /** Where its tags are not published: its ids, which are addresses and so stay. */
  readonly hiddenIds?: readonly Tag[];
  /** Where it is known from a manifest: its address on its own site. */
  readonly url?: string;
  readonly description?: Prose;
  /** The runs of comment lines that belong to the block, each line without its first `#`. */
  readonly comments: readonly Prose[];
  /** Comments that stand apart above it. They show outside it, and a filter hides them with it. */
  readonly commentsBefore?: readonly Prose[];
  /** Its comments below its last step, row or part. An outline's may stand above its Examples. */
  readonly commentsAfter?: readonly Prose[];
}

export interface Examples extends Titled {
  readonly kind: 'examples';
  /** The header comes first. */
  readonly rows: readonly Row[];
}

export interface Background extends Titled {
  readonly kind: 'background';
  readonly steps: readonly Step[];
}

export interface Scenario extends Titled {
  readonly kind: 'scenario';
  /** True with an outline's keyword, or with Examples. */
  readonly outline: boolean;
  readonly steps: readonly Step[];
  readonly examples: readonly Examples[];
}

export interface Rule extends Titled {
  readonly kind: 'rule';
  readonly background?: Background;
  readonly scenarios: readonly Scenario[];
}

export interface Feature extends Titled {
  readonly kind: 'feature';
  /** Its name in pages and targets: from the input folder's own name, with `/`. */
  readonly source: string;
  /** Its name in messages: as the user would type it from the working folder. */
  readonly path: string;
  /** The name of its suite, where there are several. */
  readonly suite?: string;
  /** Its suite is a FeatureBook, whose descriptions are Markdown whatever the other suites have. */
  readonly isInBook?: boolean;
  readonly language: string;
  /** Markdown with Gherkin: descriptions are Markdown, and `comments` hold the other prose. */
  readonly markdown?: boolean;
  /** The file has no title line, as older pytest-bdd allows, so `name` is the file's. */
  readonly untitled?: boolean;
  /** Examples for every outline of the feature, as older pytest-bdd allows. */
  readonly examples: readonly Examples[];
  readonly background?: Background;
  readonly scenarios: readonly Scenario[];
  readonly rules: readonly Rule[];
  /** A heading to list it under in its folder's contents. */
  readonly group?: string;
  /** A name for the navigation, where the file gives one. */
  readonly displayName?: string;
}

export type Block = Feature | Rule | Background | Scenario | Examples;
