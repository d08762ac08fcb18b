import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../../src/index.js';
import { parsePython } from '../../../src/steps/languages/python/parse.js';
import { tree } from '../../helpers/files.js';

const REFUSED = `from pytest_bdd import given

def manifest(root):
    """It's ( not code."""
    with (root / "a.json").open(  # why
    ) as file:
        yield
    match root:
        case str():
            yield  # nothing
`;

test('valid Python that the grammar refuses leaves no error, and moves nothing', () => {
  const parsed = parsePython(REFUSED);
  assert.not.match(parsed.toString(), '⚠');
  assert.is(parsed.length, REFUSED.length);
});

test('definitions below such code are read', async () => {
  const cwd = tree({
    'a.feature': 'Feature: F\nScenario: s\nGiven tea\nAnd cake\n',
    'conftest.py': `${REFUSED}\n@given("tea")\ndef tea(): yield\n\ngiven("jam")(tea)\n`,
  });
  const { findings } = await check({ cwd, gherkinPath: '.', stepDefinitions: ['conftest.py'] });
  assert.equal(
    findings.map(({ line, rule }) => `${line} ${rule}`),
    ['4 undefined-step', '15 unused-definition'],
  );
});

test.run();
