import type { Hook } from '../suite/hooks/index.js';

/** One of several suites. It has `gherkinPath`, or `manifest` and `url`. */
export interface SuiteEntry
  extends Pick<Options, 'gherkinPath' | 'results' | 'rerun' | 'history' | 'stepDefinitions'> {
  readonly name: string;
  /** The `gherkin.json` of a site that is built elsewhere. */
  readonly manifest?: string;
  /** The address of that site's folder. */
  readonly url?: string;
}

/**
 * Every setting of a run. Each is also a flag (`tocName` is `--toc-name`) and a key of the config
 * file. `option-table.ts` describes them.
 */
export interface Options {
  /** The folder of features, or one file. */
  readonly gherkinPath?: string;
  /** In place of `gherkinPath`. It has no flag. */
  readonly suites?: readonly SuiteEntry[];
  /** Without it, the pages are returned and nothing is written. */
  readonly outputPath?: string;
  /** Where relative paths start. The process's working folder by default. */
  readonly cwd?: string;

  /** Patterns for the folders and files to leave out. */
  readonly exclude?: readonly string[];
  /** The bare patterns of the command line, which know a file by its name alone. */
  readonly excludePatterns?: readonly string[];
  readonly private?: boolean;
  readonly includeTags?: readonly string[];
  readonly excludeTags?: readonly string[];
  /** A Cucumber tag expression. */
  readonly tags?: string;
  readonly language?: string;
  readonly encoding?: string;
  readonly parser?: 'behave' | 'pytest_bdd';

  readonly directives?: boolean;
  readonly tocName?: string;
  readonly maxtocdepth?: number;
  readonly docProject?: string;
  /** The language of our own words on pages, such as `de`. */
  readonly docLanguage?: string;
  readonly titles?: 'feature' | 'filename';
  readonly descriptions?: 'text' | 'markdown' | 'rst';
  readonly rawDescriptions?: boolean;
  /** What else the pages may hold: the files of step code, and the output of tests. */
  readonly publish?: readonly ('code' | 'logs')[];
  readonly comments?: boolean;
  readonly tableHeaders?: 'auto' | 'always' | 'never';
  readonly integrateBackground?: boolean;
  readonly backgroundStepFormat?: string;
  readonly featureTags?: boolean;
  readonly scenarioTags?: boolean;
  readonly copyMarkdown?: boolean;
  readonly preamble?: string;
  /** Each is `name=value`. */
  readonly define?: readonly string[];
  readonly results?: readonly string[];
  readonly rerun?: readonly string[];
  readonly history?: readonly string[];
  /** A git revision or a folder. */
  readonly since?: string;
  readonly needsJson?: string;
  /** Each is `name=word,word`; a word between slashes is a regular expression. */
  readonly topic?: readonly string[];

  readonly stepGlossaryName?: string;
  readonly groupStepGlossary?: boolean;
  readonly glossaryExact?: boolean;
  readonly stepDefinitions?: readonly string[];
  readonly tagDictionary?: string;
  readonly requirements?: string;
  /** Each is `id=name`, `title=name` or `url=name`. */
  readonly requirementsColumn?: readonly string[];
  /** Further types of need in a `needs.json` that are requirements. */
  readonly requirementsType?: readonly string[];

  /** Each is `PATTERN=URL`, where `{tag}` in the URL stands for the tag without its `@`. */
  readonly tagUrl?: readonly string[];
  readonly sourceLinks?: boolean;
  readonly sourceUrl?: string;
  readonly urlFromTag?: Hook;
  readonly urlFromStep?: Hook;
  readonly displayNameFromDir?: Hook;
  readonly hookTimeout?: number;
  readonly python?: string;

  readonly dryRun?: boolean;
  readonly force?: boolean;
}

export interface CheckOptions extends Options {
  /** Each set is one demand: a scenario needs one of its tags. */
  readonly requireTags?: readonly (readonly string[])[];
  readonly requireIds?: boolean;
  /** When given, only these rules run. */
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
  /** Each is `rule=error`, `rule=warning` or `rule=off`. */
  readonly severity?: readonly string[];
  readonly strict?: boolean;
}

export interface DiffOptions extends Options {
  /** Each side is a git revision or a folder. The new one is the working tree by default. */
  readonly from: string;
  readonly to?: string;
}

export interface SheetOptions extends Options {
  /** An earlier sheet, whose results are carried over where they still hold. */
  readonly from?: string;
  readonly separator?: ',' | ';';
}

export interface BookOptions extends Options {
  readonly subtitle?: string;
  readonly docVersion?: string;
  readonly author?: readonly string[];
  readonly singleFile?: boolean;
  readonly port?: number;
}

/** What the config file may hold. */
export interface Configuration
  extends Partial<CheckOptions>,
    Partial<DiffOptions>,
    Partial<SheetOptions>,
    Partial<BookOptions> {
  readonly format?: 'text' | 'json' | 'github' | 'sarif' | 'markdown' | 'myst';
  readonly exitCode?: boolean;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}
