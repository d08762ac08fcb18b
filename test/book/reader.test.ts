/** Nothing is cut on a phone or on paper, and Back returns to the same place. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { accessibilityFaults, browserTest, twoBrowserTest } from '../helpers/browser.js';
import { buildReadingSites, FEATURE, SCREENSHOT_WIDTH, THEMES } from './reading-site.js';

const PHONE = { width: 320, height: 640 };
const DESKTOP = { width: 1280, height: 640 };

let urlOf: ReturnType<typeof buildReadingSites>;
test.before(() => {
  urlOf = buildReadingSites();
});

const topOf = (locator) => locator.evaluate((element) => element.getBoundingClientRect().top);

/** What reaches past the window, or past a box around it that scrolls or clips. */
const CUT = `(() => {
  const html = document.documentElement;
  const isCut = (element) => {
    const { left, right, width } = element.getBoundingClientRect();
    for (let box = element.parentElement; width > 0 && box; box = box.parentElement) {
      const edges = box.getBoundingClientRect();
      const clips = box === html || getComputedStyle(box).overflowX !== 'visible';
      if (clips && (left < edges.left - 1 || right > edges.right + 1)) return true;
    }
  };
  const ours = '.gherkin-status:not(nav *), .gherkin-bar, .gherkin-step-content, .gherkin-tag, ' +
    ':is(.gherkin-results, .gherkin-prose-table, .gherkin-step) td';
  const cut = [...document.querySelectorAll(ours)].filter(isCut).map((each) => each.outerHTML);
  return html.scrollWidth > html.clientWidth ? ['the page', ...cut] : cut;
})()`;

twoBrowserTest(test, 'tables wrap and every status is in view, in each theme', async (open) => {
  const page = await open();
  const faults = [];
  for (const site of ['site', ...THEMES]) {
    for (const name of ['gherkin-results', 'gherkin-coverage', 'gherkin', 'glossary', FEATURE]) {
      await page.goto(urlOf(site, name));
      assert.ok(await page.locator('.gherkin').count(), `${site} ${name}`);
      for (const viewport of [PHONE, DESKTOP]) {
        await page.setViewportSize(viewport);
        const cut = await page.evaluate(CUT);
        faults.push(...cut.slice(0, 3).map((what) => `${site} ${name} ${viewport.width}: ${what}`));
      }
    }
  }
  assert.equal(faults, []);
});

browserTest(test, 'a table of six columns wraps on a desktop', async (open) => {
  const page = await open({ viewport: DESKTOP });
  for (const site of ['site', ...THEMES]) {
    await page.goto(urlOf(site, 'features.returns.refund.feature-file'));
    assert.is(await page.locator('.gherkin-step td').count(), 6);
    assert.equal(await page.evaluate(CUT), [], site);
  }
});

browserTest(test, 'a link to a row shows the steps too, however late the jump', async (open) => {
  const page = await open({ viewport: DESKTOP });
  await page.goto(urlOf('site', FEATURE));
  const id = await page.locator('.gherkin-example-row').last().getAttribute('id');
  await page.goto('about:blank');
  await page.addInitScript(`addEventListener('load', () =>
    document.querySelector('.gherkin-chosen').scrollIntoView({ behavior: 'instant' }))`);
  await page.goto(urlOf('site', FEATURE, `#${id}`));
  await page.evaluate('new Promise(requestAnimationFrame)');
  assert.ok((await topOf(page.locator('.gherkin-outline'))) > 0);
});

browserTest(test, 'a screenshot opens at its own size', async (open) => {
  const page = await open({ viewport: PHONE });
  for (const site of ['site', 'one.html', ...THEMES]) {
    await page.goto(urlOf(site, FEATURE));
    const small = page.locator('.gherkin-attachment[role=button]');
    const large = page.locator('dialog img');
    await small.click();
    await large.evaluate((image) => image.decode());
    assert.is((await large.boundingBox()).width, SCREENSHOT_WIDTH, site);
    if (site === 'site') assert.equal(await accessibilityFaults(page, 'dialog'), []);
    await page.getByRole('button', { name: 'Close', exact: true }).click();
    await large.waitFor({ state: 'detached' });
    await small.press('Enter');
    await large.waitFor();
    await page.keyboard.press('Escape');
    await large.waitFor({ state: 'detached' });
  }
});

twoBrowserTest(test, 'a printed list holds all that it counts', async (open) => {
  const page = await open();
  const send = (type) => page.evaluate(`dispatchEvent(new Event('${type}'))`);
  for (const site of ['site', 'one.html']) {
    await page.goto(urlOf(site, 'search', '?q=parcel&status=passed'));
    const hits = page.locator('#search-results li');
    assert.match(await page.locator('#search-summary').innerText(), '40 scenarios match');
    await send('beforeprint');
    assert.is(await hits.count(), 40);
    await send('afterprint');
    assert.is(await hits.count(), 30);

    await page.goto(urlOf(site, 'glossary'));
    await page.locator('.gherkin-more').waitFor();
    await send('beforeprint');
    assert.is(await page.locator('.gherkin-more:not([open])').count(), 0);
  }
});

browserTest(test, 'a printed glossary says that it is filtered', async (open) => {
  const page = await open();
  await page.goto(urlOf('site', 'glossary'));
  const box = page.locator('.gherkin-filter input');
  await box.fill('parcel');
  await page.emulateMedia({ media: 'print' });
  assert.ok(await box.isVisible());
  await page.emulateMedia({ media: 'screen' });
  await box.clear();
  await page.emulateMedia({ media: 'print' });
  assert.not.ok(await box.isVisible());
});

/** Waits until the element stands where it stood. */
const standsAt = async (locator, top) =>
  locator
    .page()
    .waitForFunction(
      ([element, wanted]) => Math.abs(element.getBoundingClientRect().top - wanted) < 2,
      [await locator.elementHandle(), top],
    );

/** A page may be gone before it answers the call that leaves it. */
const leaving = (call) =>
  call.catch((error) => assert.match(error.message, /context was destroyed/));

/** Follows a link from the middle of the window, and comes back to find it there. */
async function followAndReturn(link, arrived) {
  await link.evaluate((each) => each.scrollIntoView({ block: 'center', behavior: 'instant' }));
  const top = await topOf(link);
  // A real click may scroll again before it lands.
  await leaving(link.dispatchEvent('click'));
  await arrived.waitFor();
  await leaving(link.page().evaluate('history.back()'));
  await arrived.waitFor({ state: 'detached' });
  await standsAt(link, top);
}

twoBrowserTest(test, 'Back finds the filter, folds, rows and lists as they were', async (open) => {
  const page = await open({ viewport: DESKTOP });
  const [feature, glossary] = ['.gherkin-feature', '.gherkin-filter'].map((s) => page.locator(s));
  for (const site of ['site', 'one.html', ...THEMES]) {
    await page.goto(urlOf(site, 'glossary'));
    await glossary.locator('input').fill('parcel');
    await page.locator('.gherkin-more summary').click();
    await followAndReturn(page.locator('.gherkin-more a', { hasText: 'Parcel 30' }), feature);
    assert.is(await glossary.locator('input').inputValue(), 'parcel', site);
    assert.is(await page.locator('.gherkin-entry:visible').count(), 1, site);
  }
  // Of the themes, pydata's scrolls most by itself.
  for (const site of ['site', 'one.html', 'pydata_sphinx_theme']) {
    // The address leads to the row, but the reader has moved on.
    await page.goto(urlOf(site, FEATURE));
    await page.locator('.gherkin-row-link').last().click();
    const table = page.locator('.gherkin-live');
    const offset = await table.evaluate((box) => {
      box.scrollLeft = 40;
      return box.scrollLeft;
    });
    await followAndReturn(page.locator('.gherkin-step-line a').nth(50), glossary);
    assert.match(await page.locator('.gherkin-choice').innerText(), 'Example 2 of 2');
    assert.is(await table.evaluate((box) => box.scrollLeft), offset, site);
  }
  for (const site of ['site', 'one.html']) {
    await page.goto(urlOf(site, 'search', '?q=parcel&status=passed'));
    await page.getByRole('button', { name: 'Show more' }).click();
    await followAndReturn(page.locator('#search-results a').nth(35), feature);
  }
});

twoBrowserTest(test, 'Back finds the sidebar unfolded and scrolled as it was', async (open) => {
  const page = await open({ viewport: { ...DESKTOP, height: 240 } });
  const sidebar = page.locator('#book-sidebar');
  for (const site of ['site', 'one.html']) {
    await page.goto(urlOf(site, 'glossary'));
    await sidebar.getByRole('button', { name: 'Pages in Returns' }).click();
    const refund = sidebar.getByRole('link', { name: 'Refund' });
    await followAndReturn(refund, page.locator('.gherkin-feature'));
    assert.ok(await sidebar.evaluate((box) => box.scrollTop), site);
  }
});

twoBrowserTest(test, 'Forward and a reload keep the place in the one file', async (open) => {
  const page = await open({ viewport: DESKTOP });
  await page.goto(urlOf('one.html', 'glossary'));
  await page.locator('.gherkin-entry a', { hasText: 'Weigh' }).click();
  await page.locator('.gherkin-outline:target').waitFor();
  const parcel = page.locator('.gherkin-scenario', { hasText: 'Parcel 20' });
  await parcel.evaluate((element) => element.scrollIntoView());
  const top = await topOf(parcel);
  await page.waitForFunction('history.state?.gherkinPlace.scrollY === scrollY');
  await page.evaluate('history.back()');
  await page.locator('.gherkin-filter').waitFor();
  await page.evaluate('history.forward()');
  await standsAt(parcel, top);
  await page.reload();
  await standsAt(parcel, top);
});

test.run();
