/** The steps of a scenario or background, each with its arguments, comments and result. */

import type { Markup } from '../markup/markup.js';
import { joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { casesThatRan, hasDetail, hasStepResults, stepOutcome } from '../results/pages/outcomes.js';
import type { CaseResult, Outcome } from '../results/results.js';
import type { DocString, Prose, Step, Table } from '../suite/feature.js';
import { hasHeader, type TableHeaders } from '../suite/table-header.js';

/** What all the steps of a page are written with. */
export interface StepStyle {
  readonly markup: Markup;
  readonly tableHeaders?: TableHeaders;
  readonly comments: (comments: readonly Prose[]) => Lines;
  readonly evidence: (outcome: Outcome) => Lines;
}

interface StepsContext {
  readonly cases?: readonly (CaseResult | undefined)[];
  /** Whether they are a background's, which only the cases that reached them speak for. */
  readonly isShared?: boolean;
  /** Whether messages and evidence stand under their steps. */
  readonly ownDetails: boolean;
  /** How many of the steps, from the first, are a background's. */
  readonly integrated: number;
  readonly calm: boolean;
  readonly columns?: ReadonlySet<string>;
}

export function stepLines(
  steps: readonly Step[],
  { cases, isShared, ownDetails, integrated, calm, columns }: StepsContext,
  style: StepStyle,
): Lines {
  const lines: string[] = [];
  let needsGap = false;
  steps.forEach((step, index) => {
    const body = bodyOf(step, ownDetails ? cases?.[0]?.steps.get(step.line) : undefined, style);
    const judges = cases && isShared ? casesThatRan(step, cases) : cases;
    const verdict = judges && hasStepResults(judges) ? stepOutcome(step, judges) : undefined;
    const comments = style.comments(step.comments.filter(({ line }) => line < step.line));
    const background = index < integrated;
    const view = { verdict, background, calm, columns: background ? undefined : columns };
    const own = style.markup.step(step, view, body);
    if (index > 0 && (needsGap || comments.length > 0)) lines.push('');
    for (const line of comments.length > 0 ? joinBlocks([comments, own]) : own) lines.push(line);
    needsGap = body.length > 0;
  });
  return lines;
}

function bodyOf(step: Step, outcome: Outcome | undefined, style: StepStyle): Lines {
  // In the order of the page, which is the order in which plain rST defines its substitutions.
  const comments = style.comments(step.comments.filter(({ line }) => line > step.line));
  const shown = step.arguments.map((argument) => argumentLines(argument, style));
  if (!outcome && comments.length === 0 && shown.length < 2) return shown[0] ?? [];
  return joinBlocks([
    comments,
    ...shown,
    !!outcome?.message && style.markup.message(outcome.message, outcome.status),
    hasDetail(outcome) && style.evidence(outcome),
  ]);
}

function argumentLines(argument: DocString | Table, { markup, tableHeaders }: StepStyle): Lines {
  if (argument.kind === 'docstring') return markup.docString(argument);
  const { rows } = argument;
  return rows[0]?.cells.length ? markup.table(rows, { header: hasHeader(rows, tableHeaders) }) : [];
}
