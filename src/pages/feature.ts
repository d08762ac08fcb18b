/** Composes a feature's page, in either kind of markup. */

import { type Fingerprints, fingerprintsOf } from '../changes/fingerprint.js';
import type { ProseFormat } from '../changes/shown-prose.js';
import type { BlockView, Markup, ProseView } from '../markup/markup.js';
import { joinBlocks, type Lines } from '../markup/rst/blocks.js';
import type { PastResults } from '../results/history/changes.js';
import { type AttachmentName, evidenceOf, withheldLogsNote } from '../results/pages/evidence.js';
import { stripOf } from '../results/pages/history.js';
import { manualLines, manualResults } from '../results/pages/manual.js';
import { detailsOf, spreadsOf } from '../results/pages/outcomes.js';
import { standingNotes } from '../results/pages/run-scope.js';
import { spreadLines } from '../results/pages/spread.js';
import { withheldLogsOf } from '../results/published.js';
import type { FeatureResults, Outcome } from '../results/results.js';
import { totalTime } from '../results/results.js';
import { casesOf, outlineFailure, standingOf } from '../results/totals.js';
import type {
  Background,
  Block,
  Examples,
  Feature,
  Prose,
  Rule,
  Scenario,
  Step,
} from '../suite/feature.js';
import { columnsOf } from '../suite/placeholders.js';
import type { TableHeaders } from '../suite/table-header.js';
import { backgroundSteps, scenariosOf } from '../suite/walk.js';
import { examplesParts } from './examples.js';
import { type StepStyle, stepLines } from './steps.js';

export interface FeatureStyle {
  readonly integrateBackground: boolean;
  readonly descriptions: ProseFormat;
  readonly tableHeaders?: TableHeaders;
  readonly prose: (prose: Prose, kind: 'description' | 'comment') => ProseView;
  /** Set when there is a report, even if it has nothing on this feature. */
  readonly results?: FeatureResults;
  readonly history?: readonly PastResults[];
  readonly attachmentName: AttachmentName;
  readonly blockOptions: (block: Block) => BlockView['options'];
  /** What opens a block's body, such as the mark of a change. */
  readonly blockMark?: (block: Block) => Lines;
  /** What stands before a block, as a further place that links can name. */
  readonly blockAnchor?: (block: Block) => Lines;
}

export function featurePage(feature: Feature, markup: Markup, style: FeatureStyle): Lines {
  return new FeaturePage(feature, markup, style).lines();
}

/** `notes` follow the totals. */
type Summary = Pick<BlockView, 'verdict' | 'totals' | 'fingerprint' | 'options'> & {
  readonly notes?: Lines;
};

class FeaturePage {
  private readonly shownTags = new Set<string>();
  private readonly stepStyle: StepStyle;

  constructor(
    private readonly feature: Feature,
    private readonly markup: Markup,
    private readonly style: FeatureStyle,
  ) {
    this.stepStyle = {
      markup,
      tableHeaders: style.tableHeaders,
      comments: (comments) => this.comments(comments),
      evidence: (outcome) => this.evidence(outcome),
    };
  }

  lines(): Lines {
    const { feature } = this;
    const parts = [
      ...feature.examples.map((examples) => this.examples(examples, [])),
      ...this.children(feature),
      ...feature.rules.map((rule) => this.block(rule, [], this.children(rule), this.summary(rule))),
    ];
    for (const tag of tagsOf(feature)) this.shownTags.add(tag);
    const notes = this.markup.tagNotes([...this.shownTags]);
    const withheld = withheldLogsNote(
      this.style.results ? withheldLogsOf(feature, this.style.results) : 0,
    );
    return this.block(feature, [], [notes, ...parts, withheld], this.summary(feature));
  }

  /** `parents` lie between the feature and the block. */
  private block(
    block: Block,
    parents: readonly Block[],
    parts: readonly Lines[],
    { verdict, totals, fingerprint, options, notes }: Summary = {},
  ): Lines {
    const { feature, markup, style } = this;
    const tags = tagsOf(block);
    for (const tag of tags) this.shownTags.add(tag);
    const view = {
      block,
      feature,
      tags,
      parents,
      options: { ...options, ...style.blockOptions(block) },
      verdict,
      totals,
      fingerprint,
    };
    const body = this.body(block, parts);
    const own = markup.block(view, notes?.length ? joinBlocks([notes, body]) : body);
    const before = [this.comments(block.commentsBefore), style.blockAnchor?.(block) ?? []];
    return before.some(({ length }) => length > 0) ? joinBlocks([...before, own]) : own;
  }

  private body(block: Block, parts: readonly Lines[]): Lines {
    const mark = this.style.blockMark?.(block);
    const { comments, commentsAfter } = block;
    if (comments.length === 0 && !commentsAfter) {
      return joinBlocks([mark, this.description(block), ...parts]);
    }
    // In Markdown with Gherkin, a feature's comments include the prose at the end of the file.
    const end = block.kind === 'feature' ? lastScenarioLine(block) : Infinity;
    return joinBlocks([
      mark,
      this.comments(comments.filter(({ line }) => line < block.line)),
      this.description(block),
      this.comments(comments.filter(({ line }) => line > block.line && line < end)),
      ...parts,
      this.comments(comments.filter(({ line }) => line > end)),
      this.comments(commentsAfter?.filter((each) => !isAboveExamples(each, block))),
    ]);
  }

  private description(block: Block): Lines {
    if (!block.description) return [];
    return this.markup.description(this.style.prose(block.description, 'description'), block);
  }

  private comments(comments: readonly Prose[] = []): Lines {
    if (comments.length === 0) return [];
    return joinBlocks(
      comments.map((text) => this.markup.comment(this.style.prose(text, 'comment'))),
    );
  }

  private scenariosIn(holder: Feature | Rule): readonly Scenario[] {
    if (holder.kind === 'rule') return holder.scenarios;
    return [...scenariosOf(holder)].map(({ block }) => block);
  }

  private summary(holder: Feature | Rule): Summary {
    const { results } = this.style;
    if (!results) return {};
    const standing = standingOf(holder, results);
    const notes = standingNotes(standing, this.markup);
    return { verdict: standing, totals: standing.totals, notes };
  }

  private children(holder: Feature | Rule): Lines[] {
    const rule = holder.kind === 'rule' ? holder : undefined;
    const scenarios = holder.scenarios.map((scenario) => this.scenario(scenario, rule));
    return holder.background
      ? [this.background(holder.background, holder), ...scenarios]
      : scenarios;
  }

  private background(background: Background, holder: Feature | Rule): Lines {
    const { results, integrateBackground } = this.style;
    const scenarios = this.scenariosIn(holder);
    if (integrateBackground && scenarios.length > 0) {
      const { comments, commentsBefore, commentsAfter } = background;
      return joinBlocks([
        this.comments(commentsBefore),
        this.comments(comments),
        this.description(background),
        this.comments(commentsAfter),
      ]);
    }
    const cases = results && scenarios.flatMap((scenario) => casesOf(scenario, results));
    const context = { cases, isShared: true, ownDetails: false, integrated: 0, calm: true };
    const steps = stepLines(background.steps, context, this.stepStyle);
    return this.block(background, holder.kind === 'rule' ? [holder] : [], [steps]);
  }

  private scenario(block: Scenario, rule: Rule | undefined): Lines {
    const { results, history, integrateBackground } = this.style;
    const parents = rule ? [rule] : [];
    const placed = { feature: this.feature, rule, block };
    const before = backgroundSteps(placed);
    const shown = integrateBackground ? [...before, ...block.steps] : block.steps;
    const cases = results && casesOf(block, results);
    const ownDetails = block.examples.length === 0;
    const isElsewhere = (step: Step): boolean => !ownDetails || !shown.includes(step);
    const details = (
      results ? detailsOf(block, results, [...before, ...block.steps], isElsewhere) : []
    ).map((detail) =>
      joinBlocks([
        this.markup.message(detail.message ?? '', detail.status, detail.caption, detail.row),
        this.evidence(detail),
      ]),
    );
    const verdict = cases && { ...standingOf(block, results), milliseconds: totalTime(cases) };
    const integrated = shown.length - block.steps.length;
    const calm = verdict?.status === 'passed';
    const columns = block.outline ? columnsOf(placed) : undefined;
    const fingerprints = fingerprintsOf(placed, this.style.descriptions);
    const parts = [
      history ? stripOf(block, results, history, this.markup) : [],
      results ? spreadLines(spreadsOf(block, results), this.markup) : [],
      stepLines(shown, { cases, ownDetails, integrated, calm, columns }, this.stepStyle),
      this.comments(block.commentsAfter?.filter((each) => isAboveExamples(each, block))),
      ...block.examples.map((examples) =>
        this.examples(examples, [...parents, block], shown, fingerprints),
      ),
      results ? manualLines(manualResults(block, results), verdict?.status, this.markup) : [],
      ...details,
    ];
    const options = { 'unknown-row': outlineFailure(block, results)?.status };
    return this.block(block, parents, parts, {
      verdict,
      fingerprint: fingerprints.scenario,
      options,
    });
  }

  /** `steps` are those that its outline shows. A feature's own Examples have none, and no results. */
  private examples(
    examples: Examples,
    parents: readonly Block[],
    steps?: readonly Step[],
    fingerprints?: Fingerprints,
  ): Lines {
    const results = steps && this.style.results;
    const { parts, ...summary } = examplesParts(
      examples,
      steps ?? [],
      results,
      this.markup,
      fingerprints?.rows,
    );
    return this.block(examples, parents, parts, summary);
  }

  private evidence(outcome: Outcome): Lines {
    return evidenceOf(outcome, this.markup, this.style.attachmentName);
  }
}

function tagsOf({ tags }: Block): string[] {
  return tags.map(({ name }) => name);
}

function isAboveExamples({ line }: Prose, block: Block): boolean {
  return block.kind === 'scenario' && line < (block.examples[0]?.line ?? 0);
}

function lastScenarioLine(feature: Feature): number {
  return [...scenariosOf(feature)].at(-1)?.block.line ?? Infinity;
}
