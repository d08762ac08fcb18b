import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  capturesOf,
  dotnetRegex,
  goRegex,
  javaRegex,
  pcreRegex,
  rubyRegex,
} from '../../src/steps/regex/translate.js';

const raw = String.raw;

/** Each row is a pattern, a text that it matches whole, and one that it does not. */
function expectRows(dialect, rows) {
  for (const [pattern, yes, no] of rows) {
    const regex = dialect(`^(?:${pattern})$`);
    assert.equal([regex.test(yes), regex.test(no)], [true, false], pattern);
  }
}

test("Java's classes, quoting, flags and possessive repeats keep their meaning", () => {
  expectRows(javaRegex, [
    [raw`\w+`, 'cafe', 'café'],
    [raw`(?U)\w+`, 'café', 'ca fé'],
    ['(?i)éa', 'éA', 'ÉA'],
    ['(?iu)é', 'É', 'e'],
    ['a(?i:b)c', 'aBc', 'aBC'],
    ['[a-z&&[^aeiou]]', 'b', 'e'],
    [raw`[\w-.]+`, 'a-b.c', 'a,b'],
    [raw`\Q(a).\E+`, '(a)..', '(a)b'],
    [raw`\p{Punct}\p{IsCyrillic}\h`, '$ж\u00a0', '«ж '],
    ['a*+a|b', 'b', 'aa'],
    [raw`(?<q>["'])x\k<q>\1`, '"x""', `"x'"`],
    ['(?x) a b', 'ab', 'a b'],
  ]);
  for (const pattern of ['{int}', '(a', 'a)', '[a', raw`\y`, 'a\\']) {
    assert.throws(() => javaRegex(pattern), pattern);
  }
});

test(".NET's classes, groups and lone braces keep their meaning", () => {
  expectRows(dotnetRegex, [
    [raw`\w+\d`, 'café٣', 'ca-1'],
    ['[a-z-[aeiou]]', 'b', 'e'],
    ['[a&&[]', '[', 'b'],
    ['{x} (?#note)a{2}', '{x} aa', '{x} a'],
    [raw`(?'n'a)(b)\1`, 'abb', 'aba'],
    ['(?<n>a)|(?<n>b)', 'b', 'c'],
    ['(?i)é', 'É', 'e'],
  ]);
  assert.equal(capturesOf(dotnetRegex('(?>(a+))(x)?(b)'), 'aab'), ['aa', undefined, 'b']);
  for (const pattern of ['(?(a)b|c)', '(?<a-b>c)', 'a++'])
    assert.throws(() => dotnetRegex(pattern), pattern);
});

test('PCRE, Ruby and Go keep their meaning', () => {
  for (const [source, yes, no, dialect = pcreRegex, flags = ''] of [
    ['(?i)^a b$', 'A B', 'A  B'],
    ['^a(?i:b[c-d])e$', 'aBDe', 'aBDE'],
    ['^a(?-i)b$', 'Ab', 'AB', pcreRegex, 'i'],
    ['\\A\\Qa.(\\E\\z', 'a.(', 'ab('],
    ['^"([^\\"]*+)" \\1$', '"x" x', '"x" y'],
    ['^(?>a|ab)c$', 'ac', 'abc'],
    ['^(?P<n>a|b)(?<n2>-)(?P=n)\\k<n2>$', 'a-a-', 'a-b-'],
    ['^[[:alpha:]\\d-]+ \\pL\\p{Greek}$', 'a-1 éλ', 'é éλ'],
    ['^[^\\W\\d]{2}{x}]$', 'ab{x}]', 'a1{x}]'],
    ['^[]a]$', ']', 'b'],
    ['^ a \\  b # why\n c$', 'a bc', 'abc', pcreRegex, 'x'],
    ['^\\w$', 'é', '-', pcreRegex, 'u'],
    ['^[a-z&&[^b]]\\h{,2}$', 'aff', 'bff', rubyRegex],
    [raw`^("|')a\1$`, '"A"', `"a'`, pcreRegex, 'i'],
    ['^a{2}+$', 'aaaa', 'aaa', rubyRegex],
    [raw`(?U)^\w+{x}$`, 'e{x}', 'é{x}', goRegex],
    ['^b$', 'a\nb', 'ab', rubyRegex],
  ]) {
    const regex = dialect(source, flags);
    assert.equal([regex.test(yes), regex.test(no)], [true, false], source);
  }
});

test('a repeated class still matches once the engine has compiled it', () => {
  for (const set of ['[\\d.]', '[\\S.]', '[^\\D.]', '[\\d&&[^5]]', '(?>\\d)']) {
    const regex = rubyRegex(`is (${set}+) seconds`);
    assert.equal(
      [1, 2, 3].map(() => regex.test('it is 12 seconds')),
      [true, true, true],
      set,
    );
  }
});

test('throws for what it cannot translate', () => {
  for (const source of ['(a', 'a)', '[a', '*a', '(a(?R))', '(?(1)a|b)', 'a\\Kb']) {
    assert.throws(() => pcreRegex(source), SyntaxError, source);
  }
});

test.run();
