/** Chooses what the pages may show of the tests' output: errors and images, and logs on request. */
import type { Feature } from '../suite/feature.js';
import { scenariosOf } from '../suite/walk.js';
import { type Attachment, TRACE_TYPE } from './attachment.js';
import { errorSummary } from './error-summary.js';
import type {
  CaseResult,
  FeatureResults,
  HookOutcome,
  Outcome,
  RunFailure,
  RunResults,
} from './results.js';
import { needsAttention } from './status.js';
import { countedCases } from './totals.js';

const MEDIA = /^(?:image\/(?!svg)|video\/)|\.(?:png|jpe?g|gif|webp|mp4|webm)$/i;

export function publishedResults(results: RunResults, withLogs: boolean): RunResults {
  const { scope, evidence } = results;
  const outside = new Chooser(withLogs);
  const unmatched = scope.unmatched.map(({ detail, ...rest }) => ({
    ...rest,
    detail: detail && { ...detail, message: outside.message(detail.message) },
  }));
  return {
    ...results,
    features: mapValues(results.features, (cases) => publishedCases(cases, withLogs)),
    scope: { ...scope, unmatched, runFailures: scope.runFailures.map(outside.runFailure) },
    evidence: evidence && { ...evidence, shown: outside.hooks(evidence.shown) },
    withheldLogs: outside.withheld,
  };
}

export function publishedCases<Key>(
  cases: ReadonlyMap<Key, CaseResult>,
  withLogs: boolean,
): Map<Key, CaseResult> {
  return mapValues(cases, (result) => {
    if (isBare(result) && result.status !== 'failed') return result;
    const chooser = new Chooser(withLogs);
    const addedRows = result.addedRows && publishedCases(result.addedRows, withLogs);
    return { ...chooser.case(result), addedRows, withheldLogs: chooser.withheld };
  });
}

/** Such as a manifest's results, which are too many to copy. */
function isBare({ message, attachments, steps, hooks, runs, addedRows }: CaseResult): boolean {
  return !message && !runs && !addedRows && attachments.length + steps.size + hooks.length === 0;
}

/** How many logs and attachments of the feature's scenarios are not published. */
export function withheldLogsOf(feature: Feature, results: FeatureResults | undefined): number {
  return [...scenariosOf(feature)]
    .flatMap(({ block }) => countedCases(block, results))
    .reduce((sum, result) => sum + (result?.withheldLogs ?? 0), 0);
}

export function withheldLogsOfRun(features: readonly Feature[], results: RunResults): number {
  return features.reduce(
    (sum, feature) => sum + withheldLogsOf(feature, results.features.get(feature.source)),
    results.withheldLogs ?? 0,
  );
}

class Chooser {
  withheld = 0;
  /** A case and its own entry among its runs share their parts, and are told apart by that. */
  private readonly shared = new Map<object, Parts>();

  constructor(private readonly withLogs: boolean) {}

  case(result: CaseResult): CaseResult {
    const parts = this.shared.get(result.steps) ?? this.partsOf(result);
    this.shared.set(result.steps, parts);
    return { ...result, ...parts, runs: result.runs?.map((run) => this.case(run)) };
  }

  /** A failure with no message says why, at the step or hook that failed. */
  private partsOf(result: CaseResult): Parts {
    const before = this.withheld;
    const own = this.shown(result);
    const [steps, hooks] = [mapValues(result.steps, this.outcome), this.hooks(result.hooks)];
    const inner = [...steps.values(), ...hooks];
    const isExplained =
      own.message || result.manual || inner.some((each) => each.message && needsAttention(each));
    if (result.status !== 'failed' || isExplained) return { ...own, steps, hooks };
    const noMessage = this.reasonSince(before);
    const failed = inner.find(({ status }) => status === 'failed');
    if (!failed) return { ...own, steps, hooks, noMessage };
    const noted = <Kind extends Outcome>(each: Kind): Kind =>
      each === failed ? { ...each, noMessage } : each;
    return { ...own, steps: mapValues(steps, noted), hooks: hooks.map(noted) };
  }

  readonly runFailure = (failure: RunFailure): RunFailure => {
    const before = this.withheld;
    const shown = this.outcome(failure);
    const isExplained = shown.message || shown.status !== 'failed';
    return isExplained ? shown : { ...shown, noMessage: this.reasonSince(before) };
  };

  private reasonSince(withheld: number): Outcome['noMessage'] {
    return this.withheld > withheld ? 'only-logs' : 'none-reported';
  }

  hooks(hooks: readonly HookOutcome[]): HookOutcome[] {
    return hooks
      .map(this.outcome)
      .filter((hook) => needsAttention(hook) || hook.attachments.length > 0);
  }

  readonly outcome = <Kind extends Outcome>(outcome: Kind): Kind =>
    outcome.message || outcome.attachments.length > 0
      ? { ...outcome, ...this.shown(outcome) }
      : outcome;

  /** For a place that has no room for attachments. */
  message(message: string | undefined): string | undefined {
    return this.withLogs ? message : this.shown({ message, attachments: [] }).message;
  }

  private shown({ message, attachments }: Shown): Shown {
    const summary = message ? errorSummary(message) : undefined;
    const trace: Attachment[] =
      message && summary?.isPartial ? [{ kind: 'text', mediaType: TRACE_TYPE, text: message }] : [];
    const all = [...trace, ...attachments];
    const kept = this.withLogs ? all : all.filter(isMedia);
    this.withheld += all.length - kept.length;
    return { message: summary?.text || undefined, attachments: kept };
  }
}

type Shown = Pick<Outcome, 'message' | 'attachments'>;
type Parts = Shown & Pick<CaseResult, 'steps' | 'hooks' | 'noMessage'>;

/** The notice that an image is missing stays with the images. */
function isMedia({ kind, mediaType, name = '' }: Attachment): boolean {
  if (kind === 'omitted') return MEDIA.test(mediaType) || MEDIA.test(name);
  return kind === 'image' || kind === 'video';
}

function mapValues<Key, Value>(
  map: ReadonlyMap<Key, Value>,
  change: (value: Value) => Value,
): Map<Key, Value> {
  return new Map(Array.from(map, ([key, value]) => [key, change(value)]));
}
