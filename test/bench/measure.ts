/** Times whole processes, as a user waits for them. */
import { execFileSync } from 'node:child_process';
import { cpSync, realpathSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';

export interface Cost {
  seconds: number;
  megabytes: number;
}

/** Reads the command line, and builds `dist/` so that the current source is what is measured. */
export function start(script: string, switches: readonly string[] = []) {
  const options = { runs: { type: 'string', default: '3' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true, strict: false });
  const runs = Number(values.runs);
  const given = Object.keys(values).filter((name) => name !== 'runs');
  const known = given.every((name) => switches.includes(name));
  if (!known || positionals.length !== 1 || !Number.isInteger(runs) || runs < 1) {
    const more = switches.map((name) => ` [--${name}]`).join('');
    console.error(`Usage: ${script} <folder> [--runs N]${more}`);
    process.exit(2);
  }
  execFileSync(process.execPath, [join(ROOT, '.scripts/build.mjs')], { stdio: 'inherit' });
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}`;
  console.log(`${machine}, Node ${process.version}; medians of ${runs}`);
  return { folder: realpathSync(positionals[0]), runs, switches: given };
}

export function copySuite(folder: string, to: string) {
  cpSync(folder, to, { recursive: true, dereference: true });
  return to;
}

export function measure(
  command: readonly string[],
  env = process.env,
): Cost & { processorSeconds: number } {
  const script = join(ROOT, 'test/bench/measure.py');
  return JSON.parse(execFileSync(PYTHON, [script, ...command], { encoding: 'utf8', env }));
}

/** The cost of one after the other. */
export function inTurn(a: Cost, b: Cost): Cost {
  return { seconds: a.seconds + b.seconds, megabytes: Math.max(a.megabytes, b.megabytes) };
}

/** The median time, and the most memory that any run took. */
export function typical(costs: Cost[]): Cost {
  const times = costs.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const middle = (times.length - 1) / 2;
  return {
    seconds: (times[Math.floor(middle)] + times[Math.ceil(middle)]) / 2,
    megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
  };
}

/** One row for each work: its costs, then the last one's time over that of each other one. */
export function printTable(headings: string[], rows: [string, ...Cost[]][]) {
  const shown = (cost: Cost) => `${cost.seconds.toFixed(2)} s, ${Math.round(cost.megabytes)} MB`;
  const line = (work: string, ...cells: string[]) =>
    console.log(work.padEnd(38) + cells.map((cell) => cell.padStart(20)).join(''));
  line('', ...headings, 'time ratio');
  for (const [work, ...costs] of rows) {
    const { seconds } = costs[costs.length - 1];
    const ratios = costs.slice(0, -1).map((other) => (seconds / other.seconds).toFixed(2));
    line(work, ...costs.map(shown), ratios.join(', '));
  }
}
