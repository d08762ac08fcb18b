/** Edits the text of real features at random, and says what a diff must then report. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { loadSuite } from '../../src/api/load-suite.js';
import { settle } from '../../src/config/settings.js';
import { diff } from '../../src/index.js';
import { featureFiles } from '../../src/suite/suite.js';
import { allBlocks, scenariosOf } from '../../src/suite/walk.js';
import { tree } from './files.js';

const entry = (change, kind, path, name) => `${change} ${kind} ${path}: ${name}`;

/** A file as pieces: each block's lines, from its tags up to the next block's. */
export function piecesOf({ text, feature, source }) {
  const lines = text.split('\n');
  const blocks = allBlocks(feature)
    .filter(({ kind }) => kind !== 'examples')
    .sort((a, b) => a.line - b.line);
  const starts = blocks.map((block, at) => (at === 0 ? 0 : (block.tags[0] ?? block).line - 1));
  const pieces = blocks.map((block, at) => ({
    block,
    first: starts[at] + 1,
    lines: lines.slice(starts[at], starts[at + 1]),
  }));
  return { path: source.replace(/^[^/]*/, 'features'), feature, pieces };
}

export function edit(piece, line, change) {
  piece.lines[line - piece.first] = change(piece.lines[line - piece.first]);
}

export function rename(piece, name) {
  edit(piece, piece.block.line, (line) => `${line.slice(0, line.indexOf(':'))}: ${name}`);
}

const stepsOf = ({ steps }) => steps.map(({ text }) => text).join('\n');

/**
 * Each edit takes a file that no other edit has, and returns the entries that it must cause, or
 * nothing if it does not fit the file. `word` is new to the suite.
 */
const EDITS = {
  layout({ file }) {
    for (const piece of file.pieces) {
      for (const step of piece.block.steps ?? []) {
        edit(piece, step.line, (line) => `# a comment\n\n\t ${line}  `);
        for (const { line } of step.arguments.flatMap(({ rows }) => rows ?? [])) {
          edit(piece, line, (row) => row.replace('|', '   |    '));
        }
      }
    }
    return [];
  },
  reorder({ file }) {
    const { pieces } = file;
    const at = pieces.findIndex((_, i) =>
      [i, i + 1].every((j) => pieces[j]?.block.kind === 'scenario'),
    );
    if (at < 0) return;
    pieces.splice(at, 2, pieces[at + 1], pieces[at]);
    return [];
  },
  changeStep({ file, piece, word, pick }) {
    edit(piece, pick(piece.block.steps).line, (line) => `${line} ${word}`);
    return [entry('changed', 'scenario', file.path, piece.block.name)];
  },
  changeData({ file, piece, word, pick }) {
    const { steps, examples, name } = piece.block;
    const tables = [...steps.flatMap((step) => step.arguments), ...examples];
    const row = pick(tables.flatMap(({ rows }) => rows ?? []));
    if (!row?.cells.length) return;
    edit(piece, row.line, (line) => line.replace('|', `| ${word}`));
    return [entry('changed', 'scenario', file.path, name)];
  },
  changeDocString({ file, piece, word, pick }) {
    const all = piece.block.steps.flatMap((step) => step.arguments);
    const docString = pick(all.filter(({ kind }) => kind === 'docstring'));
    if (!docString) return;
    edit(piece, docString.line, (line) => `${line}\n${word}`);
    return [entry('changed', 'scenario', file.path, piece.block.name)];
  },
  tagOrDescribe({ file, word, pick }) {
    const piece = pick(file.pieces.filter(({ block }) => block.kind !== 'background'));
    const { line, kind, name } = piece.block;
    edit(piece, line, pick([(title) => `@${word}\n${title}`, (title) => `${title}\n${word}`]));
    return [entry('changed', kind, file.path, name)];
  },
  changeBackground({ file, word }) {
    const piece = file.pieces.find(({ block }) => block.kind === 'background' && block.steps[0]);
    if (!piece) return;
    edit(piece, piece.block.steps[0].line, (line) => `${line} ${word}`);
    return [entry('changed', 'background', file.path, piece.block.name)];
  },
  renameAny({ file, word, pick }) {
    const piece = pick(file.pieces.filter(({ block }) => block.steps?.length !== 0));
    if (piece.block.kind === 'rule' && piece.block.scenarios.length === 0) return;
    rename(piece, word);
    return [entry('renamed', piece.block.kind, file.path, word)];
  },
  renameAndReword({ file, piece, word }) {
    if (stepsOf(piece.block).split(/\s/).length < 10) return;
    rename(piece, word);
    edit(piece, piece.block.steps[0].line, (line) => `${line} ${word}`);
    return [entry('renamed', 'scenario', file.path, word)];
  },
  removeScenario({ file, piece }) {
    file.pieces.splice(file.pieces.indexOf(piece), 1);
    return [entry('removed', 'scenario', file.path, piece.block.name)];
  },
  addScenario({ file, piece, word }) {
    const { keyword, steps } = piece.block;
    piece.lines.push(`${keyword}: ${word}`, `${steps[0].keyword} ${word}`);
    return [entry('added', 'scenario', file.path, word)];
  },
  moveScenario({ file, piece, another }) {
    const target = another();
    const hasNamesake = target?.pieces.some(({ block }) => block.name === piece.block.name);
    if (target?.feature.language !== file.feature.language || hasNamesake) return;
    target.pieces.push(...file.pieces.splice(file.pieces.indexOf(piece), 1));
    return [entry('moved', 'scenario', target.path, piece.block.name)];
  },
  moveFile({ file, word }) {
    file.path = `features/${word}/moved.feature`;
    return [entry('moved', 'feature', file.path, file.feature.name)];
  },
  removeFile({ file }) {
    return file.pieces
      .splice(0)
      .map(({ block }) => entry('removed', block.kind, file.path, block.name));
  },
};

export const EDIT_NAMES = Object.keys(EDITS);

export function writeFiles(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  for (const { path, pieces } of files.filter((file) => file.pieces.length > 0)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), pieces.flatMap(({ lines }) => lines).join('\n'));
  }
}

/** The files that the edits can work on. */
export async function editableFiles(folders) {
  const originals = [];
  for (const [index, gherkinPath] of folders.entries()) {
    const { root } = await loadSuite(settle({ gherkinPath }), () => {});
    const files = featureFiles(root).filter(({ file, feature, text }) => {
      const isPlain = file.endsWith('.feature') && feature && !feature.untitled;
      // The edits write Gherkin, which an older dialect would read otherwise.
      const isDialect =
        isPlain &&
        allBlocks(feature).some((block) =>
          block.steps?.some((step) => step.arguments[0]?.indented),
        );
      return isPlain && !isDialect && text && [...scenariosOf(feature)].length > 0;
    });
    originals.push(
      ...files.map((file) => ({ ...file, source: file.source.replace('/', `/${index}/`) })),
    );
  }
  return originals;
}

/** Compares `rounds` edited copies of the folders with the original, and counts each kind of edit. */
export async function checkRandomEdits(folders, { rounds, edits }) {
  const originals = await editableFiles(folders);
  const cwd = tree();
  writeFiles(join(cwd, 'old'), originals.map(piecesOf));
  const made = {};
  for (let seed = 1; seed <= rounds; seed++) {
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: edits * 8 });
    const pick = (items) => items[(numbers.pop() ?? 0) % items.length];
    const files = originals.map(piecesOf);
    const untouched = [...files];
    const another = () => untouched.splice(untouched.indexOf(pick(untouched)), 1)[0];
    const expected = [];
    for (let turn = 0; turn < edits && untouched.length > 0; turn++) {
      const [file, name] = [another(), pick(EDIT_NAMES)];
      const piece = pick(
        file.pieces.filter(({ block }) => block.kind === 'scenario' && block.steps[0]),
      );
      const word = `zq${seed}x${turn}`;
      const entries = piece && EDITS[name]({ file, piece, word, pick, another });
      if (!entries) continue;
      expected.push(...entries);
      made[name] = (made[name] ?? 0) + 1;
    }
    writeFiles(join(cwd, 'new'), files);
    const { changes } = await diff({ cwd, gherkinPath: 'features', from: 'old', to: 'new' });
    const found = changes.map(({ change, kind, path, name }) => entry(change, kind, path, name));
    assert.equal(found.sort(), expected.sort(), `seed ${seed}`);
  }
  return made;
}
