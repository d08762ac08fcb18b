/** How the generator grows with ten times the input: `scale.ts <folder> [--runs N]`. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { tree } from '../helpers/files.js';
import { copySuite, measure, printTable, start, typical } from './measure.js';
import { CURRENT } from './versions.js';

const FACTOR = 10;

const repeated = (amount: number, line: (index: number) => string) =>
  Array.from({ length: amount }, (_, index) => line(index)).join('');

/** Letters, since steps that differ only in a number would share one glossary entry. */
const word = (index: number) => String(index).replace(/\d/g, (digit) => 'bcdfghjklm'[digit]);

const scenario = (index: number, text: string) =>
  `Scenario: Case ${index}\nGiven ${text}\nWhen I pay ${index}\nThen it is "${index}"\n`;

// The larger of each pair is within the limits on input.
const FILES: Record<string, (scale: number) => string> = {
  'one file, 500 scenarios': (scale) =>
    repeated(500 * scale, (index) => scenario(index, `an order of ${word(index)}`)),
  'one file, 2,000 rows': (scale) =>
    `Scenario Outline: Rows\nGiven <a> and <b> make <c>\nExamples:\n| a | b | c |\n${repeated(
      2000 * scale,
      (index) => `| ${index} | ${word(index)} | some text |\n`,
    )}`,
  'one file, lines of 9,000 characters': (scale) =>
    repeated(50, (index) => scenario(index, `${word(index)} ${'a "b" *c '.repeat(1000 * scale)}`)),
};

function copies(folder: string, amount: number) {
  const suite = tree();
  for (let copy = 0; copy < amount; copy++) copySuite(folder, join(suite, `copy-${copy}`));
  return suite;
}

function generate(suite: string) {
  const output = tree();
  const cost = measure([...CURRENT.command, '-G', 'glossary', suite, output]);
  rmSync(output, { recursive: true });
  return cost;
}

const { folder, runs } = start('scale.ts');

/** The costs of the input as named and of the larger one. */
function compare(inputOf: (scale: number) => string) {
  const inputs = [inputOf(1), inputOf(FACTOR)];
  const rounds = Array.from({ length: runs }, () => inputs.map(generate));
  return inputs.map((_, size) => typical(rounds.map((costs) => costs[size])));
}

printTable(
  ['as named', `${FACTOR} times that`],
  [
    ['the suite', ...compare((scale) => copies(folder, scale))],
    ...Object.entries(FILES).map(([work, text]) => [
      work,
      ...compare((scale) => tree({ 'large.feature': `Feature: Large\n${text(scale)}` })),
    ]),
  ],
);
