/** Composes a feature's page, in either kind of markup. */

import type { PastResults } from '../../analyse/history.js';
import { columnsOf } from '../../analyse/placeholders.js';
import {
  addedRowsOf,
  casesOf,
  scenarioStatus,
  totalsOf,
  worstStatus,
} from '../../analyse/results/totals.js';
import { hasHeader, type TableHeaders } from '../../analyse/table-header.js';
import { _ } from '../../locale/words.js';
import type {
  Background,
  Block,
  Examples,
  Feature,
  Prose,
  Row,
  Rule,
  Scenario,
  Step,
} from '../../model/feature.js';
import { isIdTag } from '../../model/ids.js';
import type { CaseResult, FeatureResults, Outcome } from '../../model/results.js';
import { totalTime } from '../../model/results.js';
import { backgroundSteps, scenariosOf } from '../../model/walk.js';
import type { BlockView, Markup, ProseView, TableView, Verdict } from '../markup/markup.js';
import { bulletList, joinBlocks, type Lines } from '../rst/blocks.js';
import { type AttachmentName, evidenceOf } from './evidence.js';
import { stripOf } from './history.js';
import {
  casesThatRan,
  detailsOf,
  hasDetail,
  hasStepResults,
  spreadsOf,
  stepOutcome,
} from './outcomes.js';
import { spreadLines } from './spread.js';

export interface FeatureStyle {
  readonly integrateBackground: boolean;
  readonly comments: boolean;
  readonly featureTags: boolean;
  readonly scenarioTags: boolean;
  readonly tableHeaders?: TableHeaders;
  readonly prose: (prose: Prose, kind: 'description' | 'comment') => ProseView;
  /** Set when there is a report, even if it has nothing on this feature. */
  readonly results?: FeatureResults;
  readonly history?: readonly PastResults[];
  readonly attachmentName: AttachmentName;
  readonly blockOptions: (block: Block) => BlockView['options'];
  /** What opens a block's body, such as the mark of a change. */
  readonly blockMark?: (block: Block) => Lines;
}

type Cases = readonly (CaseResult | undefined)[];

interface StepsContext {
  readonly cases?: Cases;
  /** Whether messages and evidence stand under their steps. */
  readonly ownDetails: boolean;
  /** How many of the steps, from the first, are a background's. */
  readonly integrated: number;
  readonly calm: boolean;
  readonly columns?: ReadonlySet<string>;
}

export function featurePage(feature: Feature, markup: Markup, style: FeatureStyle): Lines {
  return new FeaturePage(feature, markup, style).lines();
}

class FeaturePage {
  private readonly shownTags = new Set<string>();

  constructor(
    private readonly feature: Feature,
    private readonly markup: Markup,
    private readonly style: FeatureStyle,
  ) {}

  lines(): Lines {
    const { feature } = this;
    const parts = [
      ...feature.examples.map((examples) => this.examples(examples, [])),
      ...this.children(feature),
      ...feature.rules.map((rule) => this.block(rule, [], this.children(rule), this.summary(rule))),
    ];
    for (const tag of this.tagsOf(feature)) this.shownTags.add(tag);
    const notes = this.markup.tagNotes([...this.shownTags]);
    return this.block(feature, [], [notes, ...parts], this.summary(feature));
  }

  /** `parents` lie between the feature and the block. */
  private block(
    block: Block,
    parents: readonly Block[],
    parts: readonly Lines[],
    { verdict, totals }: Pick<BlockView, 'verdict' | 'totals'> = {},
  ): Lines {
    const { feature, markup, style } = this;
    const tags = this.tagsOf(block);
    for (const tag of tags) this.shownTags.add(tag);
    const view = {
      block,
      feature,
      tags,
      parents,
      inheritedTags: this.inheritedTags(block, parents, tags),
      options: style.blockOptions(block),
      verdict,
      totals,
    };
    const own = markup.block(view, this.body(block, parts));
    return block.commentsBefore ? joinBlocks([this.comments(block.commentsBefore), own]) : own;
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

  private inheritedTags(block: Block, parents: readonly Block[], own: readonly string[]): string[] {
    if (block.kind === 'feature' || block.kind === 'background') return [];
    const above = [this.feature, ...parents].filter(({ tags }) => tags.length > 0);
    if (above.length === 0) return [];
    const inherited = new Set(above.flatMap((parent) => this.tagsOf(parent)));
    return [...inherited].filter((tag) => !own.includes(tag) && !isIdTag(tag));
  }

  private tagsOf({ kind, tags }: Block): string[] {
    const shown = kind === 'feature' || kind === 'rule' ? 'featureTags' : 'scenarioTags';
    return this.style[shown] ? tags.map(({ name }) => name) : [];
  }

  private description(block: Block): Lines {
    if (!block.description) return [];
    return this.markup.description(this.style.prose(block.description, 'description'), block);
  }

  private comments(comments: readonly Prose[] = []): Lines {
    if (!this.style.comments || comments.length === 0) return [];
    return joinBlocks(
      comments.map((text) => this.markup.comment(this.style.prose(text, 'comment'))),
    );
  }

  private scenariosIn(holder: Feature | Rule): readonly Scenario[] {
    if (holder.kind === 'rule') return holder.scenarios;
    return [...scenariosOf(holder)].map(({ block }) => block);
  }

  private summary(holder: Feature | Rule): Pick<BlockView, 'verdict' | 'totals'> {
    const { results } = this.style;
    if (!results) return {};
    const scenarios = this.scenariosIn(holder);
    const status = worstStatus(scenarios.map((scenario) => scenarioStatus(scenario, results)));
    return { verdict: { status }, totals: totalsOf(scenarios, results) };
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
    const steps = this.steps(background.steps, {
      cases: cases && casesThatRan(cases),
      ownDetails: false,
      integrated: 0,
      calm: true,
    });
    return this.block(background, holder.kind === 'rule' ? [holder] : [], [steps]);
  }

  private scenario(block: Scenario, rule: Rule | undefined): Lines {
    const { results, history, integrateBackground } = this.style;
    const parents = rule ? [rule] : [];
    const before = backgroundSteps({ feature: this.feature, rule, block });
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
    const verdict = cases && {
      status: scenarioStatus(block, results),
      milliseconds: totalTime(cases),
      retried: cases.some((result) => result?.retried),
    };
    const integrated = shown.length - block.steps.length;
    const calm = verdict?.status === 'passed';
    const columns = block.outline ? columnsOf({ feature: this.feature, rule, block }) : undefined;
    const parts = [
      history ? stripOf(block, results, history, this.markup) : [],
      results ? spreadLines(spreadsOf(block, results), this.markup) : [],
      this.steps(shown, { cases, ownDetails, integrated, calm, columns }),
      this.comments(block.commentsAfter?.filter((each) => isAboveExamples(each, block))),
      ...block.examples.map((examples) => this.examples(examples, [...parents, block], shown)),
      ...details,
    ];
    return this.block(block, parents, parts, { verdict });
  }

  private steps(
    steps: readonly Step[],
    { cases, ownDetails, integrated, calm, columns }: StepsContext,
  ): Lines {
    const { markup } = this;
    const lines: string[] = [];
    let needsGap = false;
    steps.forEach((step, index) => {
      const body = this.stepBody(step, ownDetails ? cases?.[0]?.steps.get(step.line) : undefined);
      const verdict = cases && hasStepResults(cases) ? stepOutcome(step, cases) : undefined;
      const comments = this.comments(step.comments.filter(({ line }) => line < step.line));
      const background = index < integrated;
      const view = { verdict, background, calm, columns: background ? undefined : columns };
      const own = markup.step(step, view, body);
      if (index > 0 && (needsGap || comments.length > 0)) lines.push('');
      for (const line of comments.length > 0 ? joinBlocks([comments, own]) : own) lines.push(line);
      needsGap = body.length > 0;
    });
    return lines;
  }

  private stepBody(step: Step, outcome: Outcome | undefined): Lines {
    const { markup } = this;
    const shown = step.arguments.map((argument) =>
      argument.kind === 'table' ? this.dataTable(argument.rows) : markup.docString(argument),
    );
    if (!outcome && step.comments.length === 0 && shown.length < 2) return shown[0] ?? [];
    return joinBlocks([
      this.comments(step.comments.filter(({ line }) => line > step.line)),
      ...shown,
      !!outcome?.message && markup.message(outcome.message, outcome.status),
      hasDetail(outcome) && this.evidence(outcome),
    ]);
  }

  /** `steps` are those that its outline shows. A feature's own Examples have none, and no results. */
  private examples(examples: Examples, parents: readonly Block[], steps?: readonly Step[]): Lines {
    const results = steps && this.style.results;
    const cases = results && examples.rows.slice(1).map((row) => results.get(row.line));
    const verdicts = cases?.map((result): Verdict => result ?? { status: 'not-run' });
    const stepStatuses = cases?.map((result) =>
      steps && hasStepResults([result])
        ? steps.map((step) => stepOutcome(step, [result]).status)
        : [],
    );
    const addedRows = addedRowsOf([examples], results);
    const added = addedRows.map(([id, { status }]) => [
      `${this.markup.status(status)} ${this.markup.text(_('Added row {id}', { id }))}`,
    ]);
    // Without added rows, the table's own results tell its status.
    const all = [...(verdicts ?? []), ...addedRows.map(([, result]) => result)];
    const status = worstStatus(all.map((each) => each.status));
    const parts = [
      this.table(examples.rows, { verdicts, stepStatuses }),
      added.length > 0
        ? joinBlocks([
            [_('The run had more rows. The tests added them, or they were removed since.')],
            bulletList(added),
          ])
        : [],
    ];
    return this.block(examples, parents, parts, added.length > 0 ? { verdict: { status } } : {});
  }

  private dataTable(rows: readonly Row[]): Lines {
    return this.table(rows, { header: hasHeader(rows, this.style.tableHeaders) });
  }

  private table(rows: readonly Row[], view: TableView): Lines {
    return rows[0]?.cells.length ? this.markup.table(rows, view) : [];
  }

  private evidence(outcome: Outcome): Lines {
    return evidenceOf(outcome, this.markup, this.style.attachmentName);
  }
}

function isAboveExamples({ line }: Prose, block: Block): boolean {
  return block.kind === 'scenario' && line < (block.examples[0]?.line ?? 0);
}

function lastScenarioLine(feature: Feature): number {
  return [...scenariosOf(feature)].at(-1)?.block.line ?? Infinity;
}
