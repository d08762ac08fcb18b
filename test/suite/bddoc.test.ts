import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseBddoc } from '../../src/suite/bddoc.js';
import { MAX_LINE_LENGTH } from '../../src/support/limits.js';

const parse = (text) => parseBddoc(text, { source: 'stories/a.bddoc', path: 'a.bddoc' });
const scenario = (time, step) =>
  `<Scenario timestamp="${time}" text="S"><Steps><Step key="When" text="${step}"/></Steps></Scenario>`;

function refusal(text) {
  const { feature, diagnostics } = parse(text);
  assert.is(feature, undefined);
  assert.equal(
    diagnostics.map(({ path, severity }) => `${path} ${severity}`),
    ['a.bddoc error'],
  );
  return diagnostics[0];
}

test('a story is a feature', () => {
  const { feature, diagnostics } = parse(`<?xml version="1.0" encoding="utf-8" standalone="yes"?>
<Story version="1.0" groupname="Library" text="Late returns are charged">
  <Items>
    <Item key="InOrderTo" text="get books back on time" />
    <Item key="AsA" text="librarian" />
    <Item key="IWantTo" text="charge a fee" />
    <Item key="Owner" text="Loans &amp; fees" />
  </Items>
  <Scenario
      timestamp="29/11/2024 23:32:07" text="Two days late">
    <Items><Item key="Ticket" text="L-1" /></Items>
    <Steps>
      <Step key="When" text="it comes back&#10;  on Wednesday" />
      <Step key="And" text="it is &lt;wet&gt;" />
    </Steps>
  </Scenario>
</Story>`);
  assert.equal(diagnostics, []);
  const { keyword, name, group, line, description, scenarios } = feature;
  assert.equal([keyword, name, group, line], ['Story', 'Late returns are charged', 'Library', 2]);
  assert.equal(description, {
    text: 'In order to get books back on time\nAs a librarian\nI want to charge a fee\nOwner: Loans & fees',
    line: 4,
  });
  assert.equal([scenarios[0].line, scenarios[0].column], [9, 3]);
  assert.is(scenarios[0].description.text, 'Ticket: L-1\nRecorded: 29/11/2024 23:32:07');
  assert.equal(
    scenarios[0].steps.map((step) => [step.line, step.keyword, step.role, step.type, step.text]),
    [
      [13, 'When', 'when', 'when', 'it comes back on Wednesday'],
      [14, 'And', 'and', 'when', 'it is <wet>'],
    ],
  );
});

test('a scenario recorded again is kept once, and namesakes are numbered', () => {
  const { feature } = parse(
    `<Story>${scenario(1, 'a')}${scenario(1, 'b')}${scenario(2, 'a')}</Story>`,
  );
  assert.equal(
    feature.scenarios.map((each) => [each.occurrence, each.steps[0].text, each.description.text]),
    [
      [1, 'b', 'Recorded: 1'],
      [2, 'a', 'Recorded: 2'],
    ],
  );
});

test('entity declarations and external DTDs are refused at their line', () => {
  for (const entity of ['a SYSTEM "other.txt"', 'a "&b;&b;"', '% a "x"']) {
    const { line, message } = refusal(
      `<!DOCTYPE Story [\n<!ENTITY ${entity}>\n]>\n<Story text="&a;"/>`,
    );
    assert.equal([line, /entity declarations are refused/.test(message)], [2, true]);
  }
  assert.match(refusal('<!DOCTYPE Story SYSTEM "story.dtd"><Story/>').message, 'external DTD');
  assert.is(parse('<!DOCTYPE Story><Story text="&#233;"/>').feature.name, 'é');
});

test('other faults are named at their line', () => {
  assert.is(refusal('<Story>\n<Items>\n</Story>').line, 3);
  assert.is(refusal('<Story>\n<Scenario text="&a;"/></Story>').line, 2);
  assert.match(refusal('<html/>').message, '<Story>');
  assert.match(refusal(`<Story>${scenario(1, 'a').replace('When', 'If')}</Story>`).message, '"If"');
  const { feature, diagnostics } = parse('<Story text="T">\n<Note/></Story>');
  assert.equal([feature.name, diagnostics[0].severity, diagnostics[0].line], ['T', 'warning', 2]);
  assert.equal(parse('\n'), { diagnostics: [] });
});

test('the line limit applies to values, so a long story may stand on one line', () => {
  const many = Array.from({ length: 2000 }, (_, n) => scenario(1, n)).join('');
  assert.ok(many.length > MAX_LINE_LENGTH);
  assert.is(parse(`<Story>${many}</Story>`).feature.scenarios.length, 2000);
  assert.match(refusal(`<Story text="${'x'.repeat(MAX_LINE_LENGTH + 1)}"/>`).message, 'limit');
});

test.run();
