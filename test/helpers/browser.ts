/** Real Chromium and Firefox, for the tests of what a reader sees. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import {
  type Browser,
  type BrowserContextOptions,
  chromium,
  firefox,
  type Page,
} from 'playwright-core';
import type { Test } from 'uvu';
import { HUNG_AFTER_MS } from './waiting.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update'];

/** Playwright's profile has no updates, studies or safe browsing; these end the other requests. */
const QUIET_FIREFOX = {
  'app.normandy.enabled': false,
  'browser.ml.enable': false,
  'browser.newtab.preload': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.topsites.contile.enabled': false,
  'dom.push.connection.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'geo.provider.network.url': '',
  'media.gmp-manager.url': '',
  'network.captive-portal-service.enabled': false,
  // No name is looked up, so only files and 127.0.0.1 can be reached.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.server': '',
};

const onPath = (names: readonly string[]) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

const chromiumPath = process.env.CHROMIUM || onPath(NAMES);
const firefoxPath = process.env.FIREFOX || onPath(['firefox-esr', 'firefox', 'firefox.exe']);

/** Playwright turns the back-forward cache off. */
export function launchChromium() {
  if (!chromiumPath) throw new Error('no Chromium is on PATH; install it, or set CHROMIUM');
  return chromium.launch({ executablePath: chromiumPath, args: QUIET, timeout: HUNG_AFTER_MS });
}

/**
 * The channel drives a stock Firefox over WebDriver BiDi, here with no back-forward cache.
 * Playwright 1.66 sends a command that Firefox ESR 153 lacks, so package.json holds an earlier one.
 */
export function launchFirefox() {
  return firefox.launch({
    channel: 'moz-firefox',
    executablePath: firefoxPath,
    firefoxUserPrefs: { ...QUIET_FIREFOX, 'browser.sessionhistory.max_total_viewers': 0 },
    // Without it, a release ignores `services.settings.server`.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    timeout: HUNG_AFTER_MS,
  });
}

export type OpenPage = (options?: BrowserContextOptions) => Promise<Page>;
type Visit = (open: OpenPage) => Promise<void>;

type Launch = () => Promise<Browser>;

/** A start costs more than most tests, so those of one file share a browser. */
const running = new Map<Launch, Browser>();

async function closeBrowsers(): Promise<void> {
  for (const browser of running.values()) await browser.close();
  running.clear();
}

/** Each page has a context of its own, which ends with the test. */
async function inBrowser(launch: Launch, run: Visit): Promise<void> {
  const browser = running.get(launch) ?? (await launch());
  running.set(launch, browser);
  try {
    await run(async (options) => {
      const page = await browser.newPage(options);
      page.setDefaultTimeout(HUNG_AFTER_MS);
      return page;
    });
  } finally {
    for (const context of browser.contexts()) await context.close();
  }
}

/** With no Chromium it is skipped. */
export function browserTest(test: Test, name: string, run: Visit): void {
  test.after(closeBrowsers);
  (chromiumPath ? test : test.skip)(name, () => inBrowser(launchChromium, run));
}

/** The same test in Chromium and in Firefox. */
export function twoBrowserTest(test: Test, name: string, run: Visit): void {
  browserTest(test, `${name} (Chromium)`, run);
  (firefoxPath ? test : test.skip)(`${name} (Firefox)`, () => inBrowser(launchFirefox, run));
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
