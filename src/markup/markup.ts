/** What a page is composed of. `directives.ts` and `plain.ts` each spell it in their own rST. */

import type { Block, DocString, Feature, Row, Step } from '../suite/feature.js';
import type { DefinitionSummary, GlossaryEntry } from './glossary-entry.js';
import type { Lines } from './rst/blocks.js';
import type { Status, Totals } from './statuses.js';

export interface MarkupSettings {
  /** Tells this run's labels from another's in plain rST, where labels are project-wide. */
  readonly runName: string;
  /** The glossary terms that the run's pages have defined so far, in plain rST. */
  readonly terms: Set<string>;
  /** The keys of ids that several blocks have. In plain rST, none of those gets the id's label. */
  readonly repeatedIds?: ReadonlySet<string>;
  readonly glossaryName?: string;
  /** rST around an integrated background step, which stands at `{}`. */
  readonly backgroundStepFormat: string;
  /** A URL with `{path}` and `{line}`. */
  readonly sourceUrl?: string;
  /** The `{path}` of the page's feature, where that is not its `source`. */
  readonly sourcePath?: string;
  readonly tagUrl: (tag: string) => string | undefined;
  readonly tagMeaning: (tag: string) => string | undefined;
  readonly stepUrl: (step: Step) => string | undefined;
}

export interface Verdict {
  readonly status: Status;
  readonly milliseconds?: number;
  readonly retried?: boolean;
  /** Truthy where a person gave the result, or a part of it. */
  readonly manual?: boolean | object;
}

export interface StepView {
  readonly verdict?: Verdict;
  /** Whether it is a background's step, shown in a scenario. */
  readonly background: boolean;
  /** Whether its block passed as a whole, or is a background, so that a pass needs no mark. */
  readonly calm?: boolean;
  /** The names that are placeholders in it. */
  readonly columns?: ReadonlySet<string>;
}

export interface TableView {
  /** True unless it is stated. */
  readonly header?: boolean;
  /** One for each row below the header. */
  readonly verdicts?: readonly Verdict[];
  /** For each such row, the status of each step shown; none where the report has no steps. */
  readonly stepStatuses?: readonly (readonly Status[])[];
  /** One for each such row of an outline's Examples. */
  readonly fingerprints?: readonly string[];
}

/** One cell of a scenario's history. */
export interface StripCell {
  readonly status: Status;
  /** Names the run. */
  readonly run: string;
}

/** What the pages say of a run outside its totals. */
export interface RunView {
  /** In ISO 8601. */
  readonly startedAt?: string;
  readonly lastStartedAt?: string;
  readonly problems: readonly { readonly status: Status; readonly text: string }[];
  readonly gaps: readonly string[];
  /** What such reports can never show, however the run went. */
  readonly blindSpots: readonly string[];
  /** How many reports, feature files and folders could not be read. */
  readonly unread?: number;
  /** How many failures the tag filters hide, and how many joined sites did not pass. */
  readonly hidden?: number;
}

export interface BlockView {
  readonly block: Block;
  readonly feature: Feature;
  /** The blocks between the feature and it. */
  readonly parents: readonly Block[];
  /** The tags to show, with their `@`. */
  readonly tags: readonly string[];
  readonly verdict?: Verdict;
  readonly totals?: Totals;
  readonly fingerprint?: string;
  /** Further options for the directive. Plain rST has no use for them. */
  readonly options?: Readonly<Record<string, string | boolean | undefined>>;
}

/** A description or comment: literal text, or rST that starts at `line` of the feature file. */
export type ProseView = { readonly text: string } | { readonly rst: Lines; readonly line?: number };

export interface Link {
  readonly kind: 'feature' | 'rule' | 'scenario' | 'background';
  readonly target: string;
  /** Of an outline: the row to choose, counted from 1 through all its Examples. */
  readonly row?: number;
  readonly title: string;
}

export interface CodeView extends DefinitionSummary {
  /** The file that holds its listing, from the page. */
  readonly listing?: string;
}

/** A step's use: a link, and its file and line. */
export interface Use {
  /** The steps of one block share it. */
  readonly link: Link;
  readonly place: string;
}

export interface EntryView {
  readonly entry: GlossaryEntry;
  readonly definition?: CodeView;
  /** Set when all its steps have one language, and that needs stating. */
  readonly language?: string;
  readonly wordings: readonly {
    readonly text: string;
    /** Set when other entries have the same wording: the step types that lead here. */
    readonly types?: readonly string[];
    /** Set when only these of its names in angle brackets are placeholders. */
    readonly columns?: readonly string[];
    readonly uses: readonly Use[];
  }[];
}

export interface EntryLink {
  readonly entry: Pick<GlossaryEntry, 'title' | 'type'>;
  /** Plain text after the link. */
  readonly note?: string;
}

/** An instance serves one page. */
export interface Markup {
  /** The whole page, with whatever its parts need around them. */
  page(body: Lines): Lines;
  /** Literal text as inline rST that may open a line. */
  text(text: string): string;
  link(link: Link): string;
  status(status: Status): string;
  totals(totals: Totals): Lines;
  /** It shows nothing, and tells the manifest. */
  run(view: RunView): Lines;

  block(view: BlockView, body: Lines): Lines;
  /** What the tags of a feature mean and link to. */
  tagNotes(tags: readonly string[]): Lines;
  description(prose: ProseView, owner: Block): Lines;
  comment(prose: ProseView): Lines;
  step(step: Step, view: StepView, body: Lines): Lines;
  docString(docString: Pick<DocString, 'content' | 'mediaType'>): Lines;
  table(rows: readonly Row[], view?: TableView): Lines;
  /** `row` is the number of the Examples row that it is about. */
  message(text: string, status: Status, caption?: string, row?: number, outline?: string): Lines;
  /** Literal text that is folded under its caption, where the output can fold. */
  log(text: string, caption: string): Lines;
  /** `name` is the file, from the page. */
  video(name: string, title: string): Lines;
  /** Oldest first. */
  strip(cells: readonly StripCell[], caption: string): Lines;

  entryLinks(links: readonly EntryLink[]): Lines;
  entries(entries: readonly EntryView[]): Lines;
  definition(definition: CodeView): Lines;
}
