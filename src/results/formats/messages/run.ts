/** Follows the events of Cucumber Messages, and keeps only what the results need. */

import { append } from '../../../support/collections.js';
import { amount, type Fields, fields, list, records, text } from '../../../support/fields.js';
import { _ } from '../../../support/words.js';
import type { RecordedCase, RecordedFailure, RunContent } from '../../recorded-run.js';
import type { Attachment, Outcome } from '../../results.js';
import { isProblem, needsAttention, worseOf } from '../../status.js';
import type { AttachmentStore } from '../attachment-store.js';
import { brokenReport } from '../bad-report.js';
import { outcomeFrom, runFailure } from '../outcomes.js';
import { type Attempt, caseOf, type TestCase, type TestStep } from './case.js';
import { Catalogue, MESSAGES_FORMAT } from './catalogue.js';

export class MessagesRun {
  private readonly catalogue = new Catalogue();
  private readonly testCases = new Map<string, TestCase>();
  private readonly attempts = new Map<string, Attempt>();
  private readonly lastAttempts = new Map<TestCase, Attempt>();
  /** Those that no retry replaced. */
  private readonly finalAttempts = new Set<Attempt>();
  private readonly ended = new Set<TestCase>();
  private readonly kinds = new Set<string>();
  private last?: string;
  private readonly runHooks = new Map<string, { name: string; attachments: Attachment[] }>();
  private readonly failures: RecordedFailure[] = [];
  private readonly unclaimed: Attachment[] = [];
  /** By the id of an attempt that has not started yet, then by that of the step. */
  private readonly early = new Map<string, Attempt['attached']>();
  private start?: number;
  private end?: number;
  private succeeded = true;

  constructor(private readonly store: AttachmentStore) {}

  has(kind: string): boolean {
    return this.kinds.has(kind);
  }

  /** Older Cypress marks neither end of a run, so there every planned case must have ended. */
  isWhole(): boolean {
    if (this.has('testRunFinished')) return true;
    if (this.has('meta') || this.has('testRunStarted')) return false;
    const planned = [...this.testCases.values()];
    return this.last === 'testCaseFinished' && planned.every((each) => this.ended.has(each));
  }

  add(kind: string, message: Fields, line: number): void {
    this.kinds.add(kind);
    if (kind !== 'attachment') this.last = kind;
    if (kind === 'gherkinDocument') this.catalogue.addDocument(message);
    else if (kind === 'pickle') this.catalogue.addPickle(message);
    else if (kind === 'stepDefinition') this.catalogue.addDefinition(message);
    else if (kind === 'hook') this.catalogue.addHook(message);
    else if (kind === 'testRunStarted') this.startRun(message);
    else if (kind === 'testCase') this.planCase(message, line);
    else if (kind === 'testCaseStarted') this.startCase(message, line);
    else if (kind === 'testStepFinished') this.finishStep(message, line);
    else if (kind === 'testCaseFinished') this.finishCase(message);
    else if (kind === 'attachment' || kind === 'externalAttachment') this.attach(message);
    else if (kind === 'testRunHookStarted') this.startRunHook(message);
    else if (kind === 'testRunHookFinished') this.finishRunHook(message);
    else if (kind === 'testRunFinished') this.finishRun(message);
    else if (kind === 'parseError') this.failToParse(message);
  }

  content(): RunContent {
    const features = new Map<string, { name: string; cases: RecordedCase[] }>();
    let explained = this.failures.length > 0;
    for (const attempt of this.finalAttempts) {
      const { uri, featureName } = attempt.testCase.pickle;
      const feature = features.get(uri) ?? { name: featureName, cases: [] };
      const recorded = caseOf(attempt);
      explained ||= isProblem(recorded.status);
      feature.cases.push(recorded);
      features.set(uri, feature);
    }
    if (!this.succeeded && !explained)
      this.fail(_('Test run'), _('The runner reports a failed run.'));
    const { start, end } = this;
    const early = [...this.early.values()].flatMap((byStep) => [...byStep.values()].flat());
    const unclaimed = [...this.unclaimed, ...early];
    return {
      features: [...features].map(([uri, feature]) => ({
        format: MESSAGES_FORMAT,
        ...placeOf(uri),
        ...feature,
      })),
      failures: this.failures,
      evidence: [...this.runHooks.values(), { name: _('Test run'), attachments: unclaimed }]
        .filter(({ attachments }) => attachments.length > 0)
        .map((holder) => ({ ...holder, status: 'passed' })),
      startedAt: start === undefined ? undefined : (new Date(start).toJSON() ?? undefined),
      milliseconds: start === undefined || end === undefined ? undefined : Math.max(0, end - start),
    };
  }

  private startRun({ timestamp }: Fields): void {
    this.start = millisecondsOf(timestamp);
  }

  private finishRun({ timestamp, success, message, exception }: Fields): void {
    this.end = millisecondsOf(timestamp);
    this.succeeded = success !== false && !exception;
    const reason = reasonOf({ message, exception });
    if (!this.succeeded && reason) this.fail(_('Test run'), reason);
  }

  /** The message quotes its file, which the pages may have to leave out. */
  private failToParse({ source, message }: Fields): void {
    const part = {
      format: MESSAGES_FORMAT,
      ...placeOf(text(fields(source).uri)),
      name: '',
      cases: [],
    };
    this.failures.push({ ...runFailure('Parse error', message), part });
  }

  private fail(name: string, message: unknown): void {
    this.failures.push(runFailure(name, message));
  }

  private planCase({ id, pickleId, testSteps }: Fields, line: number): void {
    const { catalogue } = this;
    let side = 'Before hook';
    const steps = records(testSteps).map((step): TestStep => {
      if (step.pickleStepId) side = 'After hook';
      return {
        id: text(step.id),
        pickleStepId: text(step.pickleStepId),
        hook: step.pickleStepId
          ? undefined
          : { id: text(step.hookId), name: catalogue.hookName(step.hookId, side) },
        definitions: list(step.stepDefinitionIds).flatMap(
          (definition) => catalogue.definitions.get(text(definition)) ?? [],
        ),
      };
    });
    this.testCases.set(text(id), { pickle: known(catalogue.pickles, pickleId, line), steps });
  }

  private startCase({ id, testCaseId, attempt: given }: Fields, line: number): void {
    const testCase = known(this.testCases, testCaseId, line);
    const number = amount(given) ?? 0;
    const last = this.lastAttempts.get(testCase);
    // A case that is merely run again keeps both results.
    const replaces = last !== undefined && (last.willBeRetried || number > last.number);
    if (replaces) this.finalAttempts.delete(last);
    const retried = replaces || number > 0;
    const attempt: Attempt = {
      testCase,
      number,
      retried,
      willBeRetried: false,
      outcomes: new Map(),
      attached: this.early.get(text(id)) ?? new Map(),
    };
    this.early.delete(text(id));
    this.attempts.set(text(id), attempt);
    this.lastAttempts.set(testCase, attempt);
    this.finalAttempts.add(attempt);
  }

  private finishCase({ testCaseStartedId, willBeRetried }: Fields): void {
    const attempt = this.attempts.get(text(testCaseStartedId));
    if (attempt) attempt.willBeRetried = willBeRetried === true;
    if (attempt && !attempt.willBeRetried) this.ended.add(attempt.testCase);
  }

  private finishStep(
    { testCaseStartedId, testStepId, testStepResult }: Fields,
    line: number,
  ): void {
    const { outcomes } = known(this.attempts, testCaseStartedId, line);
    const outcome = outcomeOf(fields(testStepResult));
    // Reqnroll gives every run of a step hook the id of its first.
    outcomes.set(text(testStepId), worseOf(outcomes.get(text(testStepId)) ?? outcome, outcome));
  }

  /** `labels` are the fields of an attachment but for its body. */
  attachTooLarge(labels: Fields): void {
    this.attach(labels, this.store.tooLarge(labels.mediaType, labels.fileName));
  }

  private attachmentsIn({ body, contentEncoding, mediaType, fileName, url }: Fields): Attachment[] {
    const { store } = this;
    if (url && !body) return store.fromReference(url, mediaType, fileName);
    return contentEncoding === 'IDENTITY'
      ? store.fromText(body, mediaType, fileName)
      : store.fromBase64(mediaType, body, fileName);
  }

  private attach(message: Fields, attachments = this.attachmentsIn(message)): void {
    const id = text(message.testCaseStartedId);
    if (id && !this.attempts.has(id) && !this.early.has(id)) this.early.set(id, new Map());
    const byStep = this.attempts.get(id)?.attached ?? this.early.get(id);
    const ofRun = this.runHooks.get(text(message.testRunHookStartedId))?.attachments;
    for (const attachment of attachments) {
      if (byStep) append(byStep, text(message.testStepId), attachment);
      else (ofRun ?? this.unclaimed).push(attachment);
    }
  }

  private startRunHook({ id, hookId }: Fields): void {
    this.runHooks.set(text(id), { name: this.catalogue.hookName(hookId, 'Hook'), attachments: [] });
  }

  private finishRunHook({ testRunHookStartedId, result }: Fields): void {
    const outcome = outcomeOf(fields(result));
    const hook = this.runHooks.get(text(testRunHookStartedId));
    if (!needsAttention(outcome)) return;
    this.failures.push({ name: 'Hook', ...outcome, ...hook });
    this.runHooks.delete(text(testRunHookStartedId));
  }
}

/** playwright-bdd writes `[firefox]:features/basket.feature`. */
function placeOf(given: string): { uri: string; project?: string } {
  const [, project, uri = given] = /^\[(.*?)\]:(.+)$/.exec(given) ?? [];
  return { uri, project: project || undefined };
}

function known<Value>(values: ReadonlyMap<string, Value>, id: unknown, line: number): Value {
  const value = values.get(text(id));
  if (!value) throw brokenReport('this message refers to one that is missing', line);
  return value;
}

function outcomeOf(result: Fields): Outcome {
  return {
    ...outcomeFrom(result.status, reasonOf(result)),
    milliseconds: millisecondsOf(result.duration),
  };
}

/** Runners spread the reason and the stack over three fields, and repeat them in different ways. */
function reasonOf({ message, exception }: Fields): string {
  const { message: reason, stackTrace } = fields(exception);
  const summary = text(message) || text(reason);
  const stack = text(stackTrace);
  if (summary.includes(stack.trim())) return summary;
  return stack.includes(summary) ? stack : `${summary}\n${stack}`;
}

function millisecondsOf(time: unknown): number | undefined {
  const { seconds, nanos } = fields(time);
  return time ? (amount(seconds) ?? 0) * 1000 + (amount(nanos) ?? 0) / 1e6 : undefined;
}
