import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorSummary } from '../../src/results/error-summary.js';
import { messageOf } from '../../src/results/formats/outcomes.js';

// biome-ignore format: a message, then what a page shows of it
const MESSAGES = {
  'the JVM, with a cause': [
    'java.lang.IllegalStateException: no till\n\tat org.junit.Assert.fail(Assert.java:89)\n\tat shop.Steps.pay(Steps.java:21)\nCaused by: java.io.IOException: closed\n\tat shop.Till.open(Till.java:4)\n\t... 12 more',
    'java.lang.IllegalStateException: no till\nCaused by: java.io.IOException: closed\nSteps.java:21',
  ],
  Selenium: [
    "NoSuchElementException: no #pay\nBuild info: version: '4.1'\nCapabilities {accessKey: SECRET}\n\tat shop.Steps.pay(Steps.java:21)",
    'NoSuchElementException: no #pay\nSteps.java:21',
  ],
  'Selenium, on one line': [
    "no #pay Build info: version: '4.1' Capabilities {accessKey: SECRET}",
    'no #pay',
  ],
  "Playwright's call log, on one line": ['Timeout Call log:   - fill("SECRET")', 'Timeout'],
  'a snippet for an undefined step': [
    "The step 'x' is undefined.\nYou can implement this step using the snippet(s) below:\n\n@Given(\"x\")",
    "The step 'x' is undefined.",
  ],
  Guava: [
    'no driver\n\tat com.google.common.base.Checks.state(Checks.java:5)\n\tat shop.Steps.pay(Steps.java:21)',
    'no driver\nSteps.java:21',
  ],
  'a path with a space': [
    'late\n   at Shop.Steps.Pay() in C:\\Users\\Ann SECRET\\Shop\\Steps.cs:line 12\n   at Reqnroll.Invoker.Run()',
    'late\n…/Shop/Steps.cs:12',
  ],
  '.NET in German': [
    'Erwartet: 5\n   bei Shop.Steps.Pay(String SECRET) in C:\\ci\\work\\Shop\\Steps.cs:Zeile 12.\n   bei Reqnroll.Invoker.Run()',
    'Erwartet: 5\n…/work/Shop/Steps.cs:12',
  ],
  "an error's own fields": [
    "AxiosError: 401\n    at settle (/ci/node_modules/axios/index.js:1:2)\n    at async World.<anonymous> (steps/a.js:7:3) {\n  headers: { token: 'SECRET' }\n}",
    'AxiosError: 401\nsteps/a.js:7',
  ],
  'frames on one line': [
    'Error: cold     at World.<anonymous> (steps/a.js:7:3)     at SECRET (lib.js:1:1)',
    'Error: cold\nsteps/a.js:7',
  ],
  'source lines with no frame above them': [
    "Expected: 5\nReceived: 4\n\n  11 | const key = 'SECRET';\n> 12 | expect(fee).toBe(5);\n     |   ^\n\n    at steps/a.js:12:3",
    'Expected: 5\nReceived: 4\nsteps/a.js:12',
  ],
  "Playwright's call log": [
    'Error: locator.fill: Timeout\nCall log:\n  - fill("SECRET")\n\n    at steps/a.js:3:1',
    'Error: locator.fill: Timeout\nsteps/a.js:3',
  ],
  "Node's source line above the error": [
    "steps/a.js:3\n  login('SECRET'\n  ^\n\nSyntaxError: missing )\n    at wrap (node:internal/a:1:1)",
    'SyntaxError: missing )\nsteps/a.js:3',
  ],
  'Python, with captured output': [
    'Traceback (most recent call last):\n  File "steps/a.py", line 3, in pay\n    login("SECRET")\n  File "/v/site-packages/x.py", line 9, in login\n    raise E\nKeyError: \'till\'\nCaptured stdout:\nCaused by: SECRET\nE   SECRET',
    "KeyError: 'till'\nsteps/a.py:3",
  ],
  "Python's group of exceptions": [
    '  + Exception Group Traceback (most recent call last):\n  |   File "a.py", line 3, in pay\n  |     run("SECRET")\n  | ExceptionGroup: two (1 sub-exception)\n  +-+------- 1 -------\n    | Traceback (most recent call last):\n    |   File "a.py", line 1, in run\n    |     x("SECRET")\n    | ValueError: late\n    +---------',
    'ValueError: late\na.py:1',
  ],
  PHP: [
    "Exception: no till in /app/Ctx.php:12\nStack trace:\n#0 features/Ctx.php(20): Ctx->pay('SECRET')\n#1 {main}",
    'Exception: no till in /app/Ctx.php:12\nfeatures/Ctx.php:20',
  ],
  "Go's panic": [
    'index out of range\ngoroutine 7 [running]:\nshop.pay({0xSECRET})\n\t/usr/lib/go/src/runtime/panic.go:9 +0x1d\n\t/ci/shop/test/steps.go:12 +0x1d',
    'index out of range\n…/shop/test/steps.go:12',
  ],
  "Ruby's JUnit XML": [
    "failed Pay\nScenario: Pay\n\nGiven a till\n\nMessage:\n\n    late (RuntimeError)\n./steps/a.rb:2:in `SECRET'\n./steps/c.rb:3:in `x'",
    'late (RuntimeError)\n./steps/a.rb:2',
  ],
};

for (const [name, [message, shown]] of Object.entries(MESSAGES)) {
  test(`the error and its place are taken from ${name}`, () => {
    assert.equal(errorSummary(message), { text: shown, isPartial: true });
  });
}

test('an error that only looks like a trace stays whole', () => {
  for (const text of [
    'Too few loaves:\nat least 3 (got 2)\nin the basket',
    'The tables differ:\n  1 | rye\n  2 | spelt',
    'Wrong order:\n#1 rye\n#2 spelt',
    'total = 4, not 5',
  ]) {
    assert.equal(errorSummary(text), { text, isPartial: false });
  }
});

test('a message that is cut keeps the error at its end, and shows no more than that', () => {
  const frames = "kwargs = {'key': 'SECRET'}\n\n>   call()\n\nlib.py:3: \n".repeat(2000);
  const cut = messageOf(`${frames}E   assert 4 == 5\n\ntest_a.py:7: AssertionError`);
  assert.ok(cut.length < 21_000);
  assert.is(errorSummary(cut).text, 'assert 4 == 5\ntest_a.py:7');
});

test.run();
