/** Real Chromium, for the tests of what a reader sees. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import type { Test } from 'uvu';
import { HUNG_AFTER_MS } from './waiting.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update'];

const executablePath =
  process.env.CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

export function launchChromium() {
  if (!executablePath) throw new Error('no Chromium is on PATH; install it, or set CHROMIUM');
  return chromium.launch({ executablePath, args: QUIET, timeout: HUNG_AFTER_MS });
}

export type OpenPage = (options?: BrowserContextOptions) => Promise<Page>;

/** A test with a browser of its own. With no Chromium it is skipped. */
export function browserTest(
  test: Test,
  name: string,
  run: (open: OpenPage) => Promise<void>,
): void {
  (executablePath ? test : test.skip)(name, async () => {
    const browser = await launchChromium();
    try {
      await run(async (options) => {
        const page = await browser.newPage(options);
        page.setDefaultTimeout(HUNG_AFTER_MS);
        return page;
      });
    } finally {
      await browser.close();
    }
  });
}

/**
 * Every fault that axe finds, of any impact, one line each.
 * `within` selects our content on a page whose theme is another's.
 */
export async function accessibilityFaults(page: Page, within?: string): Promise<string[]> {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  const context = within ? JSON.stringify(within) : 'document';
  const { violations } = await page.evaluate(
    `axe.run(${context}, { resultTypes: ["violations"] })`,
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
}
