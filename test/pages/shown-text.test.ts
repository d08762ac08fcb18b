/** A source page has the lines that the other pages show, each at its own number. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Redaction } from '../../src/pages/redaction.js';
import { shownBrokenText, shownText } from '../../src/pages/shown-text.js';
import { parseFeature } from '../../src/suite/gherkin/parse.js';

const ALL = { comments: true, featureTags: true, scenarioTags: true };

function shown(text, hidden = {}, source = 'a.feature', isMarkdown = false) {
  const { feature } = parseFeature(text, { source, path: source });
  const redacted = new Redaction({ ...ALL, ...hidden }, isMarkdown).block(feature, feature);
  return shownText(text, redacted, isMarkdown);
}

const TEXT = `# language: en
# a note
@shop
Feature: Pay #1
  First line
  # inside
  Second line

  @card @id:pay
  Scenario:
    # on a step
    Given a till # one
      """
      # no comment
      @no-tag
      """
    Then a table
      | a # b |
`;

test('with everything shown, the text is the file', () => {
  assert.is(shown(TEXT), TEXT);
  const markdown =
    'No "Feature:" here\n\n`@a`\n## Scenario: S\n\n* Given x\n  | a |\n  | - |\n  | 1 |\n';
  assert.is(shown(markdown, {}, 'a.feature.md'), markdown);
});

test('hidden comments and tags leave blank lines', () => {
  const expected = TEXT.replace(/^ *(?:# (?:a note|inside|on a step)|@card.*)$/gm, '');
  assert.is(shown(TEXT, { comments: false, scenarioTags: false }), expected);
});

test('what no page shows is cut off', () => {
  const text =
    '@a #x\nFeature: F\n  b <!-- x -->\n  ## x\n  # c\n  Scenario: S\n    * t\n      | d | x\n';
  const expected = '@a\nFeature: F\n  b\n\n  # c\n  Scenario: S\n    * t\n      | d |\n';
  assert.is(shown(text, {}, 'a.feature', true), expected);
});

test('a broken file loses whatever looks like a comment or a hidden tag', () => {
  const text = '# x\n@a #x\nFeature F\n | b | # x';
  const without = (hidden) => shownBrokenText(text, 'a.feature', { ...ALL, ...hidden });
  assert.is(without({}), text);
  assert.is(without({ comments: false }), '\n@a\nFeature F\n | b |');
  assert.not.match(without({ featureTags: false }), '@a');
});

test.run();
