import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LEXERS, lexerFor } from '../../../src/markup/code-languages.js';
import { ROOT } from '../../helpers/files.js';
import { python } from '../../helpers/python.js';
import { build, casesOf, PNG, pageOf, suiteOf, textOf } from './support.js';

const FILES = { 'assets/p.png': PNG, 'clip.mp4': 'video', 'b.feature': '', 'terms.pdf': 'pdf' };

// Markdown, and what its HTML must hold.
const CASES = {
  emphasis: ['un*believ*able **so**', /un<em>believ<\/em>able <strong>so<\/strong>/],
  nested: [
    '**a *b* c**',
    /<strong>a<\/strong> <strong class="gherkin-emphasis">b<\/strong> <strong>c/,
  ],
  'code in emphasis': ['*a `b`*', /<em>a<\/em> <code class="[^"]*gherkin-emphasis/],
  'struck text with no extension': ['~~gone~~', /^<p>~~gone~~<\/p>$/],
  'link in emphasis': ['*[a](https://a.test)*', /href="https:\/\/a.test"><em>a<\/em><\/a>/],
  'code in a link': ['[`a`](https://a.test)', /href="https:\/\/a.test"><code/],
  'bare URL': [
    'see https://a.test/x, README.md',
    /href="https:\/\/a.test\/x">.*<\/a>, README.md<\/p>/,
  ],
  script: ['[a](javascript:alert(1)) [b](JAVASCRIPT:x)', /^<p>a b<\/p>$/],
  html: ['<script>alert("x")</script>', /^<p>&lt;script&gt;alert\(&quot;x&quot;\)/],
  'HTML comments': [
    'a <!-- x\ny -->b `<!-- c -->`\n<!-- x\n\n# y\n--> d\n\n<!-- x --> <!-- y -->\n\n- <!-- x -->\n  e',
    /^<p>a b <code.*&lt;!--.*<\/p>\s*<p>d<\/p>\s*<ul[^>]*>\s*<li><p>e<\/p><\/li>\s*<\/ul>$/,
  ],
  punctuation: [
    `--force "x" it's... a_ |b| :c:`,
    /--force &quot;x&quot; it(?:'|&#39;)s\.\.\. a_ \|b\| :c:/,
  ],
  'feature link': [
    '[b](feature://b.feature#Pay "by" card (2))',
    /page:b.feature\/Pay%20%22by%22%20card%20\(2\)"/,
  ],
  download: [
    '[terms](terms.pdf)',
    /<a class="reference download[^>]*_downloads\/\w+\/terms-\w+.pdf/,
  ],
  image: [
    '![A "p"](asset://assets/p.png)',
    /^<img alt="A &quot;p&quot;" class="gherkin-image" src="_images\/p-/,
  ],
  'inline image': [
    'a ![p](assets/p.png) b',
    /<p>a <img alt="p" class="gherkin-inline-image"[^>]*> b/,
  ],
  'linked image': ['[![p](assets/p.png)](https://a.test)', /href="https:\/\/a.test"><img alt="p"/],
  'remote image': [
    '![r](https://a.test/r.png?a="b")',
    /<img [^>]*src="https:\/\/a.test\/r.png\?a=&#34;b&#34;"/,
  ],
  'embedded image': [
    `![p](data:image/png;base64,${PNG.toString('base64')})`,
    /src="_images\/image-\w+.png"/,
  ],
  'video with no extension': ['![Clip](clip.mp4)', /reference download.*clip-\w+.mp4/],
  lists: [
    '3. a\n   - b\n4. c',
    /<ol class="arabic simple" start="3">\n<li><p>a<\/p>\n<ul[^>]*>\n<li><p>b/,
  ],
  'two lists': ['- a\n\n* b', /<\/ul>\n<ul/],
  'quote after a list': [
    '- a\n\n> b\n>\n> — c',
    /<\/ul>\n<blockquote>\n<div><p>b<\/p>\n<p>— c<\/p>/,
  ],
  table: [
    '| a | b |\n|--:|-|\n| *1* | |',
    /<th class="head"><p class="gherkin-align-right">a.*<em>1/s,
  ],
  'header alone': ['| a |\n|-|', /<td><p>a<\/p><\/td>/],
  heading: ['## A *b*\n\n[up](#a-b)', /rubric" id="(a-b-\w+)">A <em>b<\/em><\/p>.*href="#\1"/s],
  code: ['```yml\n  a: 1\n```', /highlight-yaml.*<span class="w"> {2}<\/span><span class="nt">a/],
  'code that does not lex': ['```json\n{ § }\n```', /highlight-json/],
  'unknown language': ['```chart\npie\n```', /highlight-text.*pie/],
  rule: ['---', /^<hr/],
  admonition: [
    '{icon=warning, icon-color=dark-red}\nG> a *b*\nG>\nG> - c',
    /^<div class="gherkin-box gherkin-icon-dark-red admonition warning">.*<em>b<\/em>.*<li><p>c/s,
  ],
  'plain box': ['a\nG> b', /<p>a<\/p>\n<div class="gherkin-box admonition note">/],
  'image layout': [
    '{width:66, align=center}\n![p](assets/p.png)\ntext',
    /<img [^>]*align-center.*width: 66px.*<p>text<\/p>/s,
  ],
  'table layout': ['{width=100%}\n| a |\n|-|\n| b |', /<table[^>]*width: 100%/],
  'block layout': ['{align=right}\na\n\nb', /gherkin-align-right[^>]*>\n<p>a<\/p>\n<\/div>\n<p>b/],
  braces: ['{"width": 1}\n\n{a=b}', /<p>{&quot;width&quot;: 1}<\/p>\n<p>{a=b}<\/p>/],
  formula: ['```formula\n  {a\n\n  + b\n```', /class="math[^>]*>\n\\\[{a\n\+ b\n}\\\]/],
};

const suite = suiteOf(FILES);
let read: (name: string) => string;

test.before(() => {
  const page = pageOf(Object.values(CASES).map(([text]) => suite.fragment(text)));
  const doc = suite.document(
    '---\ntitle: Hidden\n---\n![p](assets/p.png)\n\n### The *title* ![p](assets/p.png)\n\n' +
      '[t](#the-title) [s](#same-1)\n\n###### Same\n\n# Same\n\n#### Deep\n\n## Less',
  ).lines;
  read = build({ page, doc }, suite.prose.files(), ['html', 'latex', 'text']);
});

for (const [index, [name, [, expected]]] of Object.entries(CASES).entries()) {
  test(name, () => {
    const html = casesOf(read('html/page.html'))[index];
    assert.match(html, expected, html);
  });
}

test('none of the cases warns, and a remote image is its text outside HTML', () => {
  assert.equal(suite.warnings, []);
  assert.match(read('text/page.txt'), /^r$/m);
});

test('a page has one title, and sections that skip no level', () => {
  const html = read('html/doc.html');
  const headings = [...html.matchAll(/<(h\d)>(.*?)<a class="headerlink"/g)];
  assert.equal(
    headings.map(([, level, text]) => `${level} ${textOf(text)}`),
    ['h1 The title', 'h2 Same', 'h2 Same', 'h3 Deep', 'h3 Less'],
  );
  assert.not.match(html, 'Hidden');
  assert.is(html.match(/<img alt="p"/g).length, 2);
  const [first, second] = [...html.matchAll(/href="#([^"]+)"><span class="std std-ref">/g)];
  assert.match(html, `id="${first[1]}"`);
  assert.match(html, new RegExp(`<h2>Same.*id="${second[1]}".*<h2>Same`, 's'));
});

test('the title is plain text, or the fallback', () => {
  const { document } = suiteOf();
  assert.is(document('A *b* `c`\n===').title, 'A b c');
  assert.equal(document('text'), {
    title: 'Fallback',
    lines: ['Fallback', '========', '', 'text'],
  });
  assert.equal(document('---\n---\n').lines, ['Fallback', '========']);
  assert.match(document('---\nNot front matter\n\n---').lines.join('\n'), 'Not front matter');
});

test('user stories keep their lines in any language', () => {
  const { fragment, document } = suiteOf();
  const tail = 'and so forth '.repeat(4).trim();
  for (const parts of [
    ['In order to pay', 'As a customer', 'I want to use my card'],
    ['as a customer', 'i want to pay', 'so that I can leave'],
    ['**Wer** Kunde', '**Was** zahlen'],
    ['Als Kunde', 'möchte ich zahlen', 'damit ich gehen kann'],
    ["En tant qu'abonné", 'je veux payer', 'afin de partir'],
  ]) {
    const story = parts.map((part) => `${part} ${tail}`).join('\n');
    for (const lines of [fragment(story), document(story).lines.slice(3)]) {
      assert.equal(
        lines.map((line) => line[0]),
        parts.map(() => '|'),
        story,
      );
    }
  }
  assert.equal(fragment('顧客として\n支払いたい'), ['| 顧客として', '| 支払いたい']);
});

test('wrapped prose flows, inside a story too', () => {
  const { fragment } = suiteOf();
  const prose = [
    'The machine takes coins of any value and hands back the change',
    'as a single payment, unless it has run out, in which case it says',
    'so that nobody loses money.',
  ];
  assert.equal(fragment(prose.join('\n')), prose);
  assert.equal(fragment(`As a customer\nI want ${prose[0]}\nto me`), [
    '| As a customer',
    `| I want ${prose[0]}`,
    '  to me',
  ]);
  assert.equal(
    fragment(`\\* ${prose[0]}\n\\* ${prose[1]}`).map((line) => line[0]),
    ['|', '|'],
  );
});

test('hidden comment lines are absent, and warnings still name the right line', () => {
  const { fragment, warnings } = suiteOf();
  const text = '# secret\n     shown\n# secret\n\n     # Heading\n     a\n     ![alt](no.png)';
  const rst = fragment(text, { comment: true }).join('\n');
  assert.not.match(rst, 'secret');
  assert.match(rst, /^shown\n\n\.\. rubric:: Heading.*“alt” is not available\.]$/s);
  assert.equal(warnings, ['a.feature:16: "no.png" does not exist']);
});

test('what cannot be followed keeps its text and warns', () => {
  const { fragment, warnings } = suiteOf(FILES);
  const text = [
    '{width=wide}',
    '[a](feature://no.feature) [b](feature://b.feature#Other) [c](#none) ![d](file:///p.png)',
  ];
  assert.equal(fragment(text.join('\n')), ['a b c \\[The image “d” is not available.]']);
  assert.equal(warnings, [
    'a.feature:10: width must be a length such as 200px or 50%, not "wide"',
    'a.feature:11: "feature://no.feature" leads to no page of the suite',
    'a.feature:11: b.feature has no scenario "Other"',
    'a.feature:11: no heading here has the anchor "#none"',
    'a.feature:11: the image "file:///p.png" is neither in the suite nor on the web',
  ]);
});

test('a defined name may make a URL remote, but not a script', () => {
  const { fragment, warnings } = suiteOf(
    {},
    { defines: { host: 'https://a.test', js: 'javascript' } },
  );
  assert.equal(fragment(`[a](\${host}/x) [b](\${js}:x) [c](https://\${other}/x)`), [
    '`a <https://a.test/x>`__ b c',
  ]);
  assert.match(warnings.join(), '--define other=VALUE');
});

test("struck text has a class for the extension's stylesheet", () => {
  const rst = suiteOf({}, { directives: true }).fragment('~~gone~~').join('\n');
  assert.match(rst, /:class: gherkin-struck\n\n:md-struck:`gone`$/);
});

test('a video plays in HTML, and is its title elsewhere', () => {
  const { fragment, prose } = suiteOf(FILES, { directives: true });
  const page = pageOf([fragment('{width=320}\n![A "clip"](asset://clip.mp4)')]);
  const conf = `import sys\nsys.path.insert(0, ${JSON.stringify(`${ROOT}sphinx_ext`)})\nfrom gherkindoc.ext.video import setup`;
  const built = build({ page }, prose.files(), ['html', 'dirhtml', 'latex', 'text'], conf);
  const source = (name) =>
    /<video controls[^>]* src="([^"]+)"[^>]*width: 320px/.exec(built(name))[1];
  assert.is(built(`html/${source('html/page.html')}`), 'video');
  assert.is(built(`dirhtml/page/${source('dirhtml/page/index.html')}`), 'video');
  assert.match(built('text/page.txt'), 'A "clip"');
});

test('Pygments has every language that is passed on', () => {
  const script = 'from pygments.lexers import get_all_lexers as g\nfor x in g(): print(*x[1])';
  const known = new Set(python(['-c', script]).stdout.split(/\s+/));
  assert.equal(
    [...LEXERS, lexerFor('yml'), lexerFor('?')].filter((name) => !known.has(name)),
    [],
  );
});

test.run();
