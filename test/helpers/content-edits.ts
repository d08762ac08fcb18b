/** Edits real features at random, and says which scenarios then say something else. */
import fc from 'fast-check';
import { scenariosOf } from '../../src/suite/walk.js';
import { edit, editableFiles, piecesOf, rename, writeFiles } from './random-edits.js';

const argumentsOf = ({ steps }) => steps.flatMap((step) => step.arguments);

function changeCell({ piece, word }, rows) {
  if (!rows?.[0]?.cells.length) return;
  edit(piece, rows[0].line, (line) => line.replace('|', `| ${word}`));
  return [piece.block];
}

/** Each takes a scenario that no other edit has. It returns those that it changed, if it fits. */
const EDITS = {
  docString({ piece, word }) {
    const docString = argumentsOf(piece.block).find(({ kind }) => kind === 'docstring');
    if (!docString) return;
    edit(piece, docString.line, (line) => `${line}\n${word}`);
    return [piece.block];
  },
  table: (turn) => changeCell(turn, argumentsOf(turn.piece.block).find(({ rows }) => rows)?.rows),
  row: (turn) => changeCell(turn, turn.piece.block.examples[0]?.rows.slice(-1)),
  step({ piece, word, pick }) {
    edit(piece, pick(piece.block.steps).line, (line) => `${line} ${word}`);
    return [piece.block];
  },
  description({ piece, word }) {
    edit(piece, piece.block.line, (title) => `${title}\n${word}`);
    return [piece.block];
  },
  background({ file, word }) {
    const piece = file.pieces.find(({ block }) => block.kind === 'background' && block.steps[0]);
    if (!piece) return;
    edit(piece, piece.block.steps[0].line, (line) => `${line} ${word}`);
    return [...scenariosOf(file.feature)]
      .filter(({ feature, rule }) => [feature.background, rule?.background].includes(piece.block))
      .map(({ block }) => block);
  },
  layout({ piece }) {
    const { steps, examples } = piece.block;
    for (const { line } of steps) edit(piece, line, (text) => `# a comment\n\n\t ${text}  `);
    const rows = [...argumentsOf(piece.block), ...examples].flatMap(({ rows }) => rows ?? []);
    for (const { line } of rows) edit(piece, line, (row) => row.replace('|', '   |    '));
    return [];
  },
  tag({ piece, word }) {
    edit(piece, piece.block.line, (title) => `@${word}\n${title}`);
    return [];
  },
  rename({ piece, word }) {
    rename(piece, word);
    return [];
  },
  /** To a file of its own, with the same background. */
  move({ files, file, piece, word }) {
    if (!file.feature.scenarios.includes(piece.block)) return;
    const { feature } = file;
    const head = file.pieces.filter(({ block }) => [feature, feature.background].includes(block));
    file.pieces.splice(file.pieces.indexOf(piece), 1);
    files.push({ path: `features/${word}/moved.feature`, pieces: [...head, piece] });
    return [];
  },
};

/** Copies the folders' features to `features` in `cwd`, which it empties, with an id on each scenario. */
export async function contentEditor(folders, cwd) {
  const originals = await editableFiles(folders);
  const blocks = originals.flatMap(({ feature }) => [...scenariosOf(feature)]);
  const ids = new Map(blocks.map(({ block }, at) => [block, `s${at}`]));
  const unused = new Set(Object.keys(EDITS));

  function save(files) {
    for (const piece of files.flatMap(({ pieces }) => pieces)) {
      const id = ids.get(piece.block);
      if (id) edit(piece, piece.block.line, (title) => `@id:${id}\n${title}`);
    }
    writeFiles(cwd, files);
  }
  save(originals.map(piecesOf));

  return {
    ids: [...ids.values()],
    unusedEdits: () => [...unused],
    /** Edits a fresh copy, and returns the ids of the scenarios whose content it changed. */
    edit(seed) {
      const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: ids.size * 4 + 99 });
      const pick = (items) => items[(numbers.pop() ?? 0) % items.length];
      const files = originals.map(piecesOf);
      const untouched = files.flatMap((file) =>
        file.pieces
          .filter(({ block }) => ids.has(block) && block.steps[0])
          .map((piece) => ({ file, piece })),
      );
      const changed = new Set();
      for (const [name, apply] of Object.entries(EDITS)) {
        const start = untouched.indexOf(pick(untouched));
        for (const each of [...untouched.slice(start), ...untouched.slice(0, start)]) {
          const edited = apply({ ...each, files, word: `zq${seed}${name}`, pick });
          if (!edited) continue;
          for (const block of edited) changed.add(ids.get(block));
          untouched.splice(untouched.indexOf(each), 1);
          unused.delete(name);
          break;
        }
      }
      save(files);
      return [...changed].sort();
    },
  };
}
