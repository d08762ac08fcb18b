/**
 * Builds a suite's PDF from an empty cache:
 *
 *     node --import tsx test/bench/pdf.ts <folder> [--runs N]
 *
 * Memory is that of all the command's processes together, sampled five times a second.
 */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { readPdf } from '../book/read-pdf.js';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { type Cost, printTable, start, typical } from './measure.js';
import { CURRENT } from './versions.js';

const SAMPLE_MILLISECONDS = 200;

function megabytesOfTree(root: number): number {
  const processes = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const family = new Set([root]);
  for (const member of family) {
    for (const [pid, parent] of processes) if (parent === member) family.add(pid);
  }
  return processes.reduce((sum, [pid, , rss]) => sum + (family.has(pid) ? rss / 1024 : 0), 0);
}

async function build(folder: string, file: string): Promise<Cost> {
  const { name, command, env } = CURRENT;
  const [program, ...words] = [...command, 'pdf', folder, file, '--python', PYTHON];
  const started = performance.now();
  const child = spawn(program, words, {
    env: { ...env, GHERKINDOC_CACHE: tree(), SOURCE_DATE_EPOCH: '0' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let [megabytes, errors] = [0, ''];
  child.stderr.on('data', (chunk) => {
    errors += chunk;
  });
  const sampler = setInterval(() => {
    megabytes = Math.max(megabytes, megabytesOfTree(child.pid));
  }, SAMPLE_MILLISECONDS);
  const [status] = await once(child, 'close');
  clearInterval(sampler);
  if (status !== 0) throw new Error(`${name} failed:\n${errors.slice(-2000)}`);
  return { seconds: (performance.now() - started) / 1000, megabytes };
}

const { folder, runs } = start('pdf.ts');
const file = join(tree(), 'book.pdf');
const costs: Cost[] = [];
for (let run = 0; run < runs; run++) costs.push(await build(folder, file));
printTable([CURRENT.name], [['pdf, clean', typical(costs)]]);

const book = readPdf(file);
for (const part of ['pages', 'links', 'bookmarks'] as const) {
  console.log(part.padEnd(38) + String(book[part].flat().length).padStart(20));
}
