import type { Position, Step, StepType } from './feature.js';

export type Runner = 'behave' | 'pytest-bdd' | 'cucumber-js';

/** Stands for the part of a pattern that only running the code would give. */
export const HOLE = '\uf8ff';

/** The regular expressions of custom types, by name; undefined where one cannot be read. */
export type CustomTypes = ReadonlyMap<string, string | undefined>;

export type PatternSyntax =
  | 'text'
  | 'parse'
  | 'cfparse'
  | 'python-regex'
  /** behave's `re`, which puts `^` and `$` around the pattern. */
  | 'behave-regex'
  /** behave's `re0`, which need only match the start of a step. */
  | 'python-regex-prefix'
  | 'cucumber-expression'
  | 'javascript-regex';

/** One way to read a definition's pattern. */
export interface Pattern {
  readonly syntax: PatternSyntax;
  /** May hold `HOLE`. */
  readonly source: string;
  /** Letters as in `(?i)`, or after a JavaScript literal. */
  readonly flags?: string;
  readonly types?: CustomTypes;
}

/** One decorator or call that ties a pattern to code. */
export interface StepDefinition extends Position {
  readonly runner: Runner;
  /** Absent when it serves steps of any type. */
  readonly type?: StepType;
  /** What to show: the pattern, or the code that computes it. */
  readonly pattern: string;
  /** One, or every reading that is possible when the code does not settle the syntax. */
  readonly readings: readonly Pattern[];
  /** Why it cannot be read in full. Its readings then cover all that it might match. */
  readonly unknown?: string;
  readonly comment?: string;
  /** From the working folder, with `/`. */
  readonly path: string;
  /** The feature files and folders that its pytest module binds, as the code spells them. */
  readonly boundFeatures?: readonly string[];
  /** The steps that its suite runs from code, with behave's `execute_steps`. May hold `HOLE`. */
  readonly nestedSteps?: readonly string[];
}

/** What a step runs. The rows of an outline may each come to a different end. */
export interface StepMatch {
  readonly definitions: readonly StepDefinition[];
  /** Its texts, with Examples values put in, that no definition can match. */
  readonly undefinedTexts: readonly string[];
  /** Whether a text's definition cannot be told without running the code. */
  readonly unknown: boolean;
}

export interface DefinitionMatches {
  /** All that were read. */
  readonly definitions: readonly StepDefinition[];
  readonly steps: ReadonlyMap<Step, StepMatch>;
  /** Definitions that no step can reach. */
  readonly unused: readonly StepDefinition[];
  readonly unknown: readonly { readonly definition: StepDefinition; readonly reason: string }[];
}
