import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildHtml, buildPdf, serve } from '../../dist/index.js';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { CACHE, featureText } from './support.js';

process.env.GHERKINDOC_CACHE = CACHE;
const project = () => ({
  cwd: tree({ 'features/a.feature': featureText('A', 'a') }),
  python: PYTHON,
});

test('buildHtml tells its progress, and two calls at once do not disturb each other', async () => {
  const options = project();
  const stages = new Set<string>();
  const onProgress = ({ stage, done, total }) => done === total && stages.add(stage);
  const [result, rival] = await Promise.all([
    buildHtml({ ...options, onProgress }),
    buildHtml(options),
  ]);
  assert.equal([...stages], ['read', 'write', 'index']);
  assert.equal([result.built, rival.built, result.diagnostics], [true, true, []]);
  assert.equal(result.counts, { features: 1, scenarios: 1, steps: 1 });
  assert.is(result.path, join(options.cwd, 'site'));
  assert.ok([...result.written, ...rival.written].includes('index.html'));
});

test('buildPdf says where the book is', async () => {
  const { path } = await buildPdf({ ...project(), pdfPath: 'out/spec.pdf' });
  assert.match(path, /out.spec\.pdf$/);
  assert.match(readFileSync(path, 'latin1'), /^%PDF/);
});

test('serve resolves with the site up, and close frees the port', async () => {
  const { url, close } = await serve({ ...project(), port: 0 });
  try {
    assert.match(await (await fetch(url)).text(), /href="features\.a\.feature-file\.html">A</);
  } finally {
    await close();
  }
  assert.is(await fetch(url).catch(() => 'refused'), 'refused');
});

test.run();
