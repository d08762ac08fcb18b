/** Reports of made-up runs, built from the official parser's pickles. */
import { generateMessages } from '@cucumber/gherkin';
import { IdGenerator } from '@cucumber/messages';

/**
 * The messages of a run of `text`. `statuses` has one entry for each pickle: the status of all its
 * steps, or `null` to leave it out of the run.
 */
export function messagesOf(text, statuses, uri = 'features/a.feature') {
  const parsed = generateMessages(text, uri, 'text/x.cucumber.gherkin+plain', {
    includeGherkinDocument: true,
    includePickles: true,
    newId: IdGenerator.incrementing(),
  });
  const events = parsed
    .flatMap(({ pickle }) => pickle ?? [])
    .flatMap(({ id, steps }, index) => {
      const status = statuses[index]?.toUpperCase();
      if (!status) return [];
      const testSteps = steps.map((step) => ({ id: `s${step.id}`, pickleStepId: step.id }));
      const testCaseStartedId = `a${id}`;
      return [
        { testCase: { id: `c${id}`, pickleId: id, testSteps } },
        { testCaseStarted: { id: testCaseStartedId, testCaseId: `c${id}`, attempt: 0 } },
        ...testSteps.map(({ id: testStepId }) => ({
          testStepFinished: { testCaseStartedId, testStepId, testStepResult: { status } },
        })),
        { testCaseFinished: { testCaseStartedId, willBeRetried: false } },
      ];
    });
  return [
    { meta: {} },
    ...parsed,
    { testRunStarted: { timestamp: { seconds: 86400, nanos: 0 } } },
    ...events,
    { testRunFinished: { timestamp: { seconds: 86402, nanos: 5e8 } } },
  ];
}

export function ndjson(envelopes) {
  return envelopes.map((envelope) => `${JSON.stringify(envelope)}\n`).join('');
}
