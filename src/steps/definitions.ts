import type { Feature, Step, StepType } from '../suite/feature.js';
import type { Placed } from '../suite/walk.js';
import type { Diagnostic, Position } from '../support/diagnostic.js';

/** The rules by which one test runner finds a step's definition. */
export interface Runner {
  readonly name: string;
  /** Whether it loads a definition where these steps run. Without this, it loads them all. */
  sees?(definition: StepDefinition, holder: Placed): boolean;
  /** The runs that may take these steps. Where there are some, one of them must load a definition. */
  runsOf?(holder: Placed): readonly Run[];
  /** Why it might load a definition that it is not known to see. */
  doubtAbout?(definition: StepDefinition): Gap | undefined;
  /** What keeps it from starting on these features. */
  refusals?(features: readonly Feature[]): Diagnostic[];
  /** Orders several matches, best first. Without it, a step with several is ambiguous. */
  rank?(matching: readonly StepDefinition[], feature: Feature): StepDefinition[];
  /** Drops the matches that the runner passes over before it calls a step ambiguous. None is left if its choice cannot be told. */
  narrow?(
    matching: readonly StepDefinition[],
    feature: Feature,
    step: Step,
    text: string,
  ): readonly StepDefinition[];
  /** Whether two files may be loaded in one run, so that their matches clash. By default they are. */
  loadsBoth?(path: string, other: string): boolean;
  /** The type that it gives a step, where that is not the step's own. With none, any definition fits. */
  typeOf?(step: Step, holder: Placed): StepType | undefined;
  /** Whether it puts an outline's values into the steps of the background too. */
  readonly fillsBackgrounds?: boolean;
  /** Another name by which it may look a step up. Unless sure, it serves when the text finds nothing. */
  readonly oldName?: { of(step: Step): string; isSure(step: Step): boolean };
  /** Set when the project may run a release that finds definitions where later ones find none. */
  readonly oldRelease?: OldRelease;
}

/** One way in which a project's settings start its runner, such as a suite of Behat's. */
export interface Run {
  /** Comes before "leaves out". */
  readonly name: string;
  /** How to make it load another file. */
  readonly hint: string;
  /** Whether it takes the steps with no option on the command line. */
  readonly isSure: boolean;
  loads(definition: StepDefinition): boolean;
}

export interface OldRelease {
  /** What it matches against `oldReadings`, where a later release takes `text`. */
  textOf(step: Step, text: string): string;
  /** Said once, when steps are linked by its rules alone. */
  readonly doubt?: { readonly release: string; readonly hint: string };
}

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
  | 'javascript-regex'
  /** In the pattern's `dialect`. It may match any part of a step, unless it is `anchored`. */
  | 'regex';

/** Translates a language's regular expression, without the `m` flag. Throws where it cannot. */
export type RegexDialect = (source: string, flags: string) => RegExp;

/** One way to read a definition's pattern. */
export interface Pattern {
  readonly syntax: PatternSyntax;
  /** May hold `HOLE`. */
  readonly source: string;
  /** Letters as in `(?i)`, or after a JavaScript literal. */
  readonly flags?: string;
  /** In a Cucumber Expression, they also replace the built-in types of the same name. */
  readonly types?: CustomTypes;
  /** Of a `regex`, or of the types of a Cucumber Expression. JavaScript's, when absent. */
  readonly dialect?: RegexDialect;
  /** Whether a `regex` must match the whole step. */
  readonly anchored?: boolean;
  /** Whether a Cucumber Expression is for a release that also allows `(is/are)`. */
  readonly isLoose?: boolean;
}

/** Where a definition applies. Every condition that is given must hold. */
export interface Scope {
  /** A tag expression, such as `@web and not @slow`. */
  readonly tags?: string;
  /** The name of a feature, in any letter case. */
  readonly feature?: string;
  /** The name of a scenario, in any letter case. */
  readonly scenario?: string;
  /** Holds only for a scenario with no tags. It does not count as a condition. */
  readonly isUntagged?: boolean;
}

/** One decorator or call that ties a pattern to code. */
export interface StepDefinition extends Position {
  /** The name of its `Runner`. */
  readonly runner: string;
  /** Absent when it serves steps of any type. */
  readonly type?: StepType;
  /** What to show: the pattern, or the code that computes it. */
  readonly pattern: string;
  /** One, or every reading that is possible when the code does not settle the syntax. */
  readonly readings: readonly Pattern[];
  /** How the `oldRelease` of its runner reads it. */
  readonly oldReadings?: readonly Pattern[];
  /** Why it cannot be read in full. Its readings then cover all that it might match. */
  readonly unknown?: string;
  /** It applies in any one of these. The match whose scope has the most conditions wins. */
  readonly scopes?: readonly Scope[];
  readonly comment?: string;
  /** From the working folder, with `/`. */
  readonly path: string;
  /** The steps that its suite runs from code, as with behave's `execute_steps`. May hold `HOLE`. */
  readonly nestedSteps?: readonly string[];
}

/** A place that may bring in definitions which were not read. */
export interface Gap extends Partial<Position> {
  readonly path: string;
  /** Follows "they may come from", as in `the library "aruba", which was not given`. */
  readonly origin: string;
  /** How to close the gap. */
  readonly hint: string;
  /** Whether it may define a step. Without this, it may define any. */
  covers?(text: string): boolean;
  /** The paths of the features that it may serve. Without them, it may serve any. */
  readonly features?: ReadonlySet<string>;
  /** Set when nothing says that it has steps, so that likelier places are named first. */
  readonly isRemote?: boolean;
  /** Whether it may keep the runner from starting, and so is named even if no step needs it. */
  readonly isFault?: boolean;
}

/** What was read from step code. */
export interface StepCode {
  readonly definitions: readonly StepDefinition[];
  readonly runners: readonly Runner[];
  readonly gaps: readonly Gap[];
  /** The files that were not given, but that the runner loads. They count only where steps need them. */
  readonly implied?: ReadonlySet<string>;
}

/** What a step runs. The rows of an outline may each come to a different end. */
export interface StepMatch {
  readonly definitions: readonly StepDefinition[];
  /** Its texts, with Examples values put in, that no definition can match. */
  readonly undefinedTexts: readonly string[];
  /** A definition that would match one of those, if the runner loaded it here. */
  readonly unloaded?: StepDefinition;
  /** Whether a text's definition cannot be told without running the code. */
  readonly unknown: boolean;
}

export interface DefinitionMatches {
  /** All that were given, and those of the other files that steps use. */
  readonly definitions: readonly StepDefinition[];
  readonly steps: ReadonlyMap<Step, StepMatch>;
  /** As in `StepCode`. */
  readonly implied?: ReadonlySet<string>;
  /** What keeps a runner from starting. */
  readonly refusals: readonly Diagnostic[];
  /** Definitions that no step can reach. */
  readonly unused: readonly StepDefinition[];
  readonly unknown: readonly { readonly definition: StepDefinition; readonly reason: string }[];
}
