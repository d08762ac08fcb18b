/** Made-up runs of one small feature, and what the pages then say. */
import { messagesOf, ndjson } from './reports.js';
import { resultPages } from './result-pages.js';

export const SHOP = `Feature: Shop
  Scenario: Pay
    Given a till
  Scenario: Refund
    Given a receipt
  @secret
  Scenario: Launder
    Given a sack
`;

/** `day` is of January 1970, or `null` for a report with no time. */
export function report(statuses, { text = SHOP, project = '', day = 2, events = [] } = {}) {
  const uri = `${project && `[${project}]:`}features/a.feature`;
  const timestamp = day === null ? undefined : { seconds: (day - 1) * 86400 };
  return ndjson(
    messagesOf(text, statuses, uri).flatMap((envelope, at, all) => {
      if (envelope.testRunStarted) return { testRunStarted: { timestamp } };
      if (!envelope.testRunFinished) return envelope;
      const step = all.find((each) => each.testStepFinished)?.testStepFinished;
      const added = events.map((event) => (typeof event === 'function' ? event(step) : event));
      return [...added, all[at]];
    }),
  );
}

/** An event that attaches something to the first step that ran. */
export function attached(mediaType, body, more = {}) {
  const content = Buffer.isBuffer(body)
    ? { body: body.toString('base64'), contentEncoding: 'BASE64' }
    : { body, contentEncoding: 'IDENTITY' };
  return ({ testCaseStartedId, testStepId }) => ({
    attachment: { ...content, mediaType, testCaseStartedId, testStepId, ...more },
  });
}

export async function pagesOf(files, results, options = {}) {
  const pages = await resultPages({ 'features/a.feature': SHOP, ...files }, results, options);
  const feature = pages.page('-file.rst');
  const blocks = feature.matchAll(/gherkin:(?:scenario|outline):: .*((?:\n +:.*)*)/g);
  const statuses = [...blocks].map(([, own]) =>
    [/:status: (\S+)/.exec(own)?.[1], own.includes(':retried:') && 'retried']
      .filter(Boolean)
      .join(' '),
  );
  const section = (title) =>
    pages.overview.split(`\n${title}\n---`)[1]?.split(/\n.+\n----/)[0] ?? '';
  return { ...pages, feature, statuses, section };
}
