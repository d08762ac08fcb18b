/**
 * Measures how soon the site's filter answers, in Chromium from `file://`:
 *
 *     node --import tsx test/bench/filter.ts <folder of features> [site folder]
 *
 * It makes up a run in which one case in twenty fails. A site that exists is used as it is.
 */
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { run } from '../book/support.js';
import { launchChromium } from '../helpers/browser.js';
import { tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';

const ROUNDS = 7;
const QUERIES = [
  ['', '@api not @ui'],
  ['', 'e'],
  ['', 'customer order shipping'],
  ['?status=failed', ''],
  ['?status=failed', 'promotion (@api or @ui) not @javascript'],
];

const [folder, given] = process.argv.slice(2);
if (!folder) throw new Error('name a folder of features');
const site = resolve(given ?? join(tree(), 'site'));

function build(): void {
  const cwd = tree();
  cpSync(folder, join(cwd, 'features'), { recursive: true });
  for (const [file, name] of globSync('features/**/*.feature', { cwd }).sort().entries()) {
    const statuses = Array.from({ length: 200 }, (_, at) =>
      (file + at) % 20 ? 'passed' : 'failed',
    );
    const messages = messagesOf(readFileSync(join(cwd, name), 'utf8'), statuses, name);
    writeFileSync(join(cwd, `${file}.ndjson`), ndjson(messages));
  }
  const { status, output } = run(cwd, 'html', 'features', site, '--results', '*.ndjson');
  if (status !== 0) throw new Error(output);
}

/** From the keystroke until the list is laid out. It runs in the page. */
const answer = (text: string) => `(() => {
  const box = document.querySelector('[name=q]');
  const start = performance.now();
  box.value = ${JSON.stringify(text)};
  box.dispatchEvent(new Event('input', { bubbles: true }));
  document.body.getBoundingClientRect();
  return performance.now() - start;
})()`;

if (!existsSync(site)) build();
const browser = await launchChromium();
const page = await browser.newPage();
const session = await page.context().newCDPSession(page);
/** The page's own processor time, which other work on the machine does not stretch. */
async function processorMs(): Promise<number> {
  const { metrics } = await session.send('Performance.getMetrics');
  return 1000 * (metrics.find(({ name }) => name === 'ThreadTime')?.value ?? Number.NaN);
}
await session.send('Performance.enable');
console.log(`${cpus().length} × ${cpus()[0]?.model}; of ${ROUNDS} answers (bar: 100 ms)`);
for (const [address, text] of QUERIES) {
  await page.goto(`${pathToFileURL(site)}/search.html${address}`);
  const opened: number = await page.evaluate('performance.now()');
  const times: number[] = [];
  let busiest = 0;
  while (times.length < ROUNDS) {
    const before = await processorMs();
    times.push(await page.evaluate(answer(text)));
    busiest = Math.max(busiest, (await processorMs()) - before);
  }
  times.sort((a, b) => a - b);
  const [median, worst] = [times[ROUNDS >> 1], times[ROUNDS - 1]].map(Math.round);
  const said = await page.getByRole('status').innerText();
  console.log(
    `${`${address} ${text}`.trim().padEnd(56)} median ${median} ms, worst ${worst} ms, worst processor time ${Math.round(busiest)} ms; page open in ${Math.round(opened)} ms. ${said}`,
  );
}
await browser.close();
