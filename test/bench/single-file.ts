/**
 * Measures how soon a site in one file can be read, each time in a new Chromium:
 *
 *     gherkindoc html <folder> spec.html --single-file
 *     node --import tsx test/bench/single-file.ts spec.html [rounds]
 */
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../helpers/browser.js';

const [file, rounds = '5'] = process.argv.slice(2);
if (!file) throw new Error('name a file that --single-file wrote');

const PAINTED = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';
const times: Record<string, number[]> = {};

for (let round = 0; round < Number(rounds); round++) {
  const browser = await launchChromium();
  const page = await browser.newPage();
  const time = async (name: string, hash: string, shown: string): Promise<void> => {
    const start = performance.now();
    await page.goto(pathToFileURL(file).href + hash);
    await page.waitForFunction(`document.querySelector('${shown}')`);
    await page.evaluate(PAINTED);
    times[name] = [...(times[name] ?? []), Math.round(performance.now() - start)];
  };
  await time('open', '', '[data-page] .sidebar [aria-current]');
  await time('search', '#search?q=order', '#search-results a');
  const hit = await page.locator('#search-results a').first().getAttribute('href');
  await time('follow a link', hit ?? '', '.packed-page:not(#search)');
  await browser.close();
}

console.log(`${(statSync(file).size / 1e6).toFixed(1)} MB`);
for (const [name, each] of Object.entries(times)) {
  const sorted = each.toSorted((a, b) => a - b);
  console.log(`${name}: median ${sorted[sorted.length >> 1]} ms, slowest ${sorted.at(-1)} ms`);
}
