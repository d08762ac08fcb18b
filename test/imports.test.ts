import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT } from './helpers/files.js';

const SOURCE = join(ROOT, 'src');

/** Imports of types, re-exports and `import()` count too. */
function importsOf(file) {
  const found = readFileSync(join(SOURCE, file), 'utf8').matchAll(
    /(?:from |import[ (])'(\.[^']+)\.js'/g,
  );
  return [...found].map(([, target]) => join(dirname(file), `${target}.ts`));
}

test('no module imports itself by way of others', () => {
  const circles = [];
  const seen = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of importsOf(file)) visit(next, [...trail, file]);
  };
  const files = readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith('.ts'));
  for (const file of files) visit(file, []);
  assert.ok(files.flatMap(importsOf).length > files.length);
  assert.equal(circles, []);
});

test.run();
