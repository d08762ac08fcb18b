import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { accessibilityFaults, browserTest } from '../helpers/browser.js';
import { ROOT, tree } from '../helpers/files.js';
import { python, sphinxBuild } from '../helpers/python.js';
import { leftEdges } from './read-pdf.js';
import { featureText, run } from './support.js';

const cwd = tree({
  'f/en.feature': featureText('Cash', 'a till'),
  'docs/conf.py': 'extensions = ["gherkindoc"]\nhtml_theme = "sphinx_rtd_theme"\n',
  'docs/index.rst': 'Top\n===\n\n.. toctree::\n\n   full/gherkin\n   plain/gherkin\n',
});
cpSync(join(ROOT, 'test/fixtures/right-to-left'), join(cwd, 'f'), { recursive: true });
const urlOf = (name) => pathToFileURL(join(cwd, name)).href;

/** The words in the order that they are drawn: line by line, each from the right. */
const fromTheRight = (locator, words) =>
  locator.first().evaluate((element, words) => {
    const places = [];
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      for (const word of words) {
        const at = walker.currentNode.data.indexOf(word);
        if (at < 0) continue;
        const range = new Range();
        range.setStart(walker.currentNode, at);
        range.setEnd(walker.currentNode, at + word.length);
        places.push({ word, box: range.getBoundingClientRect() });
      }
    }
    places.sort((a, b) =>
      Math.abs(a.box.y - b.box.y) > 10 ? a.box.y - b.box.y : b.box.x - a.box.x,
    );
    return places.map(({ word }) => word);
  }, words);

async function assertOrder(locator, ...words) {
  assert.equal(await fromTheRight(locator, words), words);
}

async function assertArabicPage(page) {
  await assertOrder(
    page.locator('.gherkin-rtl > h1, [dir=rtl][lang=ar] > h1'),
    'خاصية',
    'النقود',
    'ATM',
  );
  await assertOrder(page.locator('p, .line', { hasText: 'Visa' }), 'متى', 'عبر', 'Visa', 'اليوم');
  await assertOrder(page.locator('table tr'), 'الرصيد', 'المبلغ', 'الباقي');
}

browserTest(test, 'a book of mixed languages gives each feature its direction', async (open) => {
  const { status, output } = run(cwd, 'html', 'f', 'site');
  assert.is(status, 0, output);
  for (const width of [375, 1400]) {
    const page = await open({ viewport: { width, height: 800 } });
    const visit = async (name) => {
      await page.goto(urlOf(`site/${name}.html`));
      assert.equal(await accessibilityFaults(page), []);
      assert.ok(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'));
    };
    await visit('f.ar.feature-file');
    await assertArabicPage(page);
    await visit('f.he.feature-file');
    await assertOrder(page.locator('[dir=rtl][lang=he] > h2'), 'משיכה', 'Visa', 'בסניף');
    await visit('glossary');
    await assertOrder(
      page.locator('.gherkin-entry-title', { hasText: 'בסניף' }),
      'מושך',
      'Visa',
      'בסניף',
    );
    if (width > 375)
      await assertOrder(page.locator('.sidebar a', { hasText: 'ATM' }), 'سحب', 'ATM');
  }
});

browserTest(test, 'an Arabic book runs from the right, around an English feature', async (open) => {
  const { status, output } = run(cwd, 'html', 'f', 'arabic', '--doc-language', 'ar');
  assert.is(status, 0, output);
  const page = await open({ viewport: { width: 375, height: 800 } });
  await page.goto(urlOf('arabic/f.en.feature-file.html'));
  assert.is(await page.locator('html[lang=ar][dir=rtl] [lang=en][dir=ltr] > h1').count(), 1);
  assert.is(await page.getByRole('button', { name: 'القائمة' }).count(), 1);
  assert.is(await page.locator('h1 .headerlink').getAttribute('title'), 'رابط إلى هذا العنوان');
  assert.ok(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'));
  assert.equal(await accessibilityFaults(page), []);
});

browserTest(test, 'so do pages in another theme, its sidebar, and plain pages', async (open) => {
  await generate({ cwd, gherkinPath: 'f', outputPath: 'docs/full' });
  await generate({ cwd, gherkinPath: 'f', outputPath: 'docs/plain', directives: false });
  const { status, output } = sphinxBuild(join(cwd, 'docs'), join(cwd, 'themed'));
  assert.is(status, 0, output);
  const page = await open({ viewport: { width: 1400, height: 800 } });
  for (const folder of ['plain', 'full']) {
    await page.goto(urlOf(`themed/${folder}/f.ar.feature-file.html`));
    await assertArabicPage(page);
  }
  await assertOrder(page.locator('.wy-menu a:has([dir=rtl][lang=ar])'), 'خاصية', 'سحب', 'ATM');
});

const LATIN_PLACES = `
import json, sys, pypdfium2
def place(page):
    text = page.get_textpage()
    found = text.search("ATM").get_next()
    return found and text.get_charbox(found[0])[0] / page.get_width()
print(json.dumps([at for at in map(place, pypdfium2.PdfDocument(sys.argv[1])) if at]))
`;

test('in the PDF, a title and its line in the contents start at the right margin', () => {
  const { status, output } = run(cwd, 'pdf', 'f', 'book.pdf');
  assert.is(status, 0, output);
  const [inContents, inTitle] = JSON.parse(
    python(['-c', LATIN_PLACES, join(cwd, 'book.pdf')]).stdout,
  );
  // The title's last word, which a left-to-right line would put in the left half.
  assert.ok(inContents > 0.55 && inContents < 0.8, String(inContents));
  assert.ok(inTitle > 0.35, String(inTitle));
});

test('in a Hebrew PDF, a tag keeps its order, and a small table stays small', () => {
  const own = tree({
    'f/he.feature':
      '# language: he\nתכונה: קופה\n  @Q\n  תרחיש: תשלום\n    בהינתן קופה\n      | X | Z |\n',
  });
  const { status, output } = run(own, 'pdf', 'f', 'book.pdf', '--doc-language', 'ar');
  assert.is(status, 0, output);
  const left = leftEdges(join(own, 'book.pdf'), 2);
  assert.ok(left['@'] < left.Q);
  assert.ok(left.Z > 0.7 && left.Z < left.X, String(left.Z));
});

test("in a PDF's glossary, the uses of a step in the other direction stay under its title", () => {
  const leftOfUse = (feature: string, language: string): number => {
    const own = tree({ 'f/Q.feature': feature });
    const { status, output } = run(own, 'pdf', 'f', 'book.pdf', '--doc-language', language);
    assert.is(status, 0, output);
    return leftEdges(join(own, 'book.pdf'), 3).Q;
  };
  const hebrew = '# language: he\nתכונה: קופה\n  תרחיש: תשלום\n    בהינתן קופה\n';
  assert.ok(leftOfUse(hebrew, 'en') < 0.5);
  assert.ok(leftOfUse('Feature: Till\n  Scenario: Pay\n    Given a till\n', 'ar') > 0.5);
});

test.run();
