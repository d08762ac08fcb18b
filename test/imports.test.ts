import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT } from './helpers/files.js';

const SOURCE = join(ROOT, 'src');
const FILES = readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith('.ts'));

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
  for (const file of FILES) visit(file, []);
  assert.ok(FILES.flatMap(importsOf).length > FILES.length);
  assert.equal(circles, []);
});

const FLOORS = `index.ts cli book embed api config output pages check changes requirements glossary
  results steps prose markup suite support`.split(/\s+/);

test('a folder imports only from the folders below it', () => {
  const floorOf = (file) => FLOORS.indexOf(file.split(sep)[0]);
  assert.equal(readdirSync(SOURCE).sort(), FLOORS.toSorted());
  const upwards = FILES.flatMap((file) =>
    importsOf(file)
      .filter((target) => floorOf(target) < floorOf(file))
      .map((target) => `${file} > ${target}`),
  );
  assert.equal(upwards, []);
});

test.run();
