import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { browserTest } from '../helpers/browser.js';
import { tree, writeTree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { until } from '../helpers/waiting.js';
import { featureText, filesOf, run, serving, start } from './support.js';

const APPLES = featureText('Apples', 'an apple');
const SUITE = { 'features/a.feature': APPLES, 'features/more/b.feature': featureText('B', 'a b') };
const PAGE = 'features.a.feature-file.html';

/** `fetch` would tidy the path and set the Host itself. */
async function statusOf(url: string, path: string, options = {}): Promise<number> {
  const [response] = await once(request(url, { path, ...options }).end(), 'response');
  response.resume();
  return response.statusCode;
}

browserTest(test, 'an edit shows in the open page, and so does a fault', async (open) => {
  const cwd = tree(SUITE);
  await serving(cwd, [], async ({ url, output }) => {
    const page = await open();
    await page.goto(url + PAGE);
    writeTree(cwd, { 'features/a.feature': featureText('Apples', 'a crisp apple') });
    await page.getByRole('link', { name: 'a crisp apple' }).waitFor();
    // A click could lose to a reload, which comes whenever the whole build ends.
    const link = await page.getByRole('link', { name: 'a crisp apple' }).getAttribute('href');
    const glossary = await open();
    await glossary.goto(url + link, { waitUntil: 'commit' });
    await glossary.locator('.gherkin-entry:has(:target)', { hasText: 'a crisp apple' }).waitFor();

    writeTree(cwd, { 'features/a.feature': `${APPLES}  nonsense\n` });
    await page.getByRole('alert').getByText('features/a.feature:4').waitFor();
    await page.getByText('cannot be read as a feature').waitFor();
    await until('the error in the terminal', () => output().includes('features/a.feature:4'));

    writeTree(cwd, { 'features/a.feature': featureText('Apples', 'a mended apple') });
    await page.getByText('a mended apple').waitFor();
    await page.getByRole('alert').waitFor({ state: 'detached' });
    assert.not.ok(existsSync(join(cwd, 'site')));
  });
});

test('it follows all its inputs, and ends with the site that html builds', async () => {
  const cwd = tree({ ...SUITE, 'intro.md': '# Hello\n', 'tags.txt': '', 'steps/a.py': '' });
  const words = ['--preamble', 'intro.md', '--tag-dictionary', 'tags.txt'];
  words.push('--step-definitions', 'steps/*.py', '--results', 'reports/run/*.ndjson');
  await serving(cwd, words, async ({ url, text }) => {
    const shows = (name: string, wanted: string) =>
      until(`"${wanted}" in ${name}`, async () => (await text(name)).includes(wanted));
    writeTree(cwd, { 'reports/run/1.ndjson': ndjson(messagesOf(APPLES, ['failed'])) });
    await shows(PAGE, 'gherkin-failed');
    writeTree(cwd, { 'intro.md': '# Welcome\n' });
    await shows('gherkin-preamble.html', 'Welcome');
    writeTree(cwd, {
      'steps/a.py': 'from behave import given\n@given("an {fruit}")\ndef f(c): 1\n',
    });
    await shows('glossary.html', '{fruit}');
    writeTree(cwd, { 'features/a.feature': `@ripe\n${APPLES}` });
    await shows(PAGE, 'gherkin-tagindex.html');
    writeTree(cwd, { 'tags.txt': 'ripe=Ready to eat\n' });
    await shows(PAGE, 'Ready to eat');
    rmSync(join(cwd, 'features/more'), { recursive: true });
    await shows('features.more.b.feature-file.html', 'No such page');
    writeTree(cwd, { 'features/a.feature': `@ripe\n${APPLES}    And a last step\n` });
    await shows('searchindex.js', 'a last step');
    // A late notice of that save would bring one more preview. A preamble has none, so it goes last.
    writeTree(cwd, { 'intro.md': '# Goodbye\n' });
    await shows('gherkin-preamble.html', 'Goodbye');

    run(cwd, 'html', ...words);
    for (const [name, content] of Object.entries(filesOf(join(cwd, 'site')))) {
      if (name.startsWith('.')) continue;
      const served = Buffer.from(await (await fetch(url + name)).arrayBuffer()).toString('latin1');
      assert.is(served.replace(/<script data-version.*?<\/script>\n/s, ''), content, name);
    }
  });
});

test('it serves the site and nothing else, and only under its own name', async () => {
  await serving(tree(SUITE), [], async ({ url }) => {
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    assert.is(await statusOf(url, '/'), 200);
    assert.is(await statusOf(url, '/_static/book.css?v=1'), 200);
    // The first four name files that exist beside the served folder.
    const outside = ['/../finished', '/%2e%2e/finished', '/..%2fbuilt/index.html', '/..\\finished'];
    for (const path of [...outside, '/%00', '/%E0%A4%A', '/_static', '/_static/', '/none.html']) {
      assert.is(await statusOf(url, path), 404, path);
    }
    assert.is(await statusOf(url, '/', { headers: { host: 'localhost:1' } }), 200);
    assert.is(await statusOf(url, '/', { headers: { host: 'localhost.example' } }), 403);
    assert.is(await statusOf(url, '/', { method: 'POST' }), 405);
  });
});

test('it sets no time limit on an idle connection', async () => {
  await serving(tree(SUITE), [], async ({ url }) => {
    const { headers } = await fetch(url);
    assert.equal([headers.get('connection'), headers.get('keep-alive')], ['keep-alive', null]);
  });
});

test('a taken port is said before anything is built', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  const { port } = other.address();
  const { status, output } = run(tree(SUITE), 'serve', '-p', String(port));
  other.close();
  assert.is(output, `gherkindoc: port ${port} is in use; choose another with --port\n`);
  assert.is(status, 1);
  assert.is(run(tree(SUITE), 'serve', '-p', '70000').status, 2);
});

const MANY = Object.fromEntries(
  Array.from({ length: 45 }, (_, n) => [`features/${n}.feature`, featureText(`F${n}`, `s ${n}`)]),
);

/** Holds each of Sphinx's readers at its first page, so that a signal is sure to find a build. */
const HOLD_READERS = `
import os, sys, threading
def hold(event, arguments):
    if event == "open" and str(arguments[0]).endswith(".doctree"):
        os.makedirs(os.path.join(os.path.dirname(__file__), "held"), exist_ok=True)
        threading.Event().wait()
sys.addaudithook(hold)
`;

for (const [signal, moment] of [
  ['SIGINT', 'building'],
  ['SIGTERM', 'idle'],
  ['SIGKILL', 'idle'],
  ['SIGKILL', 'building'],
] as const) {
  const onPosix = process.platform === 'win32' ? test.skip : test;
  onPosix(`no process outlives ${signal} while it is ${moment}`, async () => {
    const cache = tree();
    const pythons = (): string[] =>
      execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8' })
        .split('\n')
        .filter((line) => line.includes(cache));
    const words = ['serve', '--python', PYTHON, '-p', '0'];
    const gate = tree(moment === 'building' ? { 'sitecustomize.py': HOLD_READERS } : {});
    const server = start(tree(moment === 'idle' ? SUITE : MANY), words, {
      GHERKINDOC_CACHE: cache,
      PYTHONPATH: gate,
    });
    try {
      if (moment === 'idle') await until('the build', () => server.output().includes('built'));
      else await until('a held reader', () => existsSync(join(gate, 'held')));
      assert.ok(pythons().length > 0);
    } finally {
      server.child.kill(signal);
    }
    const [status] = await server.ended;
    assert.is(status, signal === 'SIGKILL' ? null : 0, server.output());
    await until('Python to end', () => pythons().length === 0);
  });
}

test.run();
