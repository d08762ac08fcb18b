import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compile } from '../../../src/steps/match/compile.js';
import { python } from '../../helpers/python.js';

const TEXTS = [
  ...[
    '',
    'a',
    'A',
    'ab',
    'a b',
    'aa',
    'aaaa',
    'a-b',
    'a]',
    '{a}',
    'a{',
    'é',
    'été x',
    '_',
    '#',
    '"a"',
    '😀',
  ],
  ...[
    '1',
    '12',
    '-12',
    '٣',
    '0x1F',
    '101',
    '1,000',
    '1.5',
    '.5',
    '-1.5e3',
    '50%',
    'nan',
    '  7',
    'a**',
  ],
  ...[
    '2024-02-03',
    '2024-02-03T10:20:30Z',
    '3/2/2024 10:20 PM',
    'Feb/3/2024',
    '10:20',
    'Feb  3 10:20:30',
  ],
  ...['Sat, 03 Feb 2024 10:20:30 +0100', '03/Feb/2024:10:20:30 +0100', 'Sat Feb 3 10:20:30 2024'],
];

/** Asks Python which texts each pattern matches, and expects the same of the translation. */
function agrees(syntax, patterns, expression) {
  const script = `import json, re, sys, parse
patterns, texts = json.load(sys.stdin.buffer)
print(json.dumps([[t for t in texts if ${expression}] for p in patterns]))`;
  const { stdout, status, output } = python(['-c', script], {
    input: JSON.stringify([patterns, TEXTS]),
  });
  assert.is(status, 0, output);
  JSON.parse(stdout).forEach((expected, index) => {
    const source = patterns[index];
    const { regex, doubt } = compile({ syntax, source });
    assert.is(doubt, undefined, source);
    assert.equal(
      TEXTS.filter((text) => regex.test(text)),
      expected,
      source,
    );
  });
}

test("regular expressions match what Python's do", () => {
  const patterns = String.raw`\w+  \W  \d+  [^\W\d]+  [\W\d]+  [\w-]+  []a]+  a{,2}  a{2}  {a}  a{  \"a\"  \#  .
    (?i)a  (?a)\w+  (?x) a \  b # c  (?P<x>a)(?P=x)  (a)\1  a(?#no)b  \Aa\Z  \w+\b.*  a\B.  \xe9  \141  [\x61-\x62]+
    a|ab  (?!a).+  .(?<=a)b  \U0001F600  [^"]*  \S+\s\S+  (?i)(a)\1  (?i:a)b  (?>a+)b  a++a`;
  const list = patterns.replace('\\  b', '\\ b').split(/\s{2,}/);
  agrees('python-regex', list, 're.fullmatch(p, t)');
});

test("parse formats match what Python's do", () => {
  const types =
    'd 1d 2d ,d n b o x % f .0f F e g w W s S D l 2 .2 2.3 >d *<w ^ ti tg ta te th tc tt ts %Y-%m-%d %H:%M';
  const patterns = [
    ...types.split(' ').map((type) => `{x:${type}}`),
    '{}',
    '{x}{x}',
    '{{a}}',
    'a{',
    '{} {}',
    'a]',
    'a**',
  ];
  agrees(
    'parse',
    patterns,
    'parse.compile(p, case_sensitive=True).parse(t, evaluate_result=False)',
  );
});

test('syntax that cannot be translated is a doubt, not a failure to match', () => {
  for (const source of ['(a)?(?(1)b|c)', '(', String.raw`\N{DASH}`]) {
    const { regex, doubt } = compile({ syntax: 'python-regex', source });
    assert.is(regex, undefined, source);
    assert.match(doubt, 'not supported');
  }
});

test.run();
