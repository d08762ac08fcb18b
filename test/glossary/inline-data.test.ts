import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildGlossary } from '../../src/glossary/build.js';
import { parseFeature } from '../../src/suite/gherkin/parse.js';

function linked(a, b) {
  const text = `Feature: F\nScenario: s\nGiven ${a}\nAnd ${b}\n`;
  const { feature } = parseFeature(text, { source: 'a.feature', path: 'a.feature' });
  const { entries } = buildGlossary([feature], { exact: false, byType: false });
  return entries.some(({ similar }) => similar.length > 0);
}

test('steps that differ only inside JSON or a list are no likely duplicates', () => {
  assert.not(linked('a body {"a": {"b": "c"}}', 'a body {"a": ["b", "c"]}'));
  assert.not(linked('a list [1, 2]', 'a list [[1], 2]'));
  assert.ok(linked('a body {"a": "b"}', 'the body {"c": "d"}'));
});

test.run();
