/** Random sequences of runs, renames, user files, edits and kills lose no byte that a user wrote. */
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read, sample, visible } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { cliUnder, contents, edit, keptTexts, listsIn, run } from './support.js';

const SEEDS = Number(process.env.MODEL_SEEDS ?? 8);
const STEPS = 50;
const FEATURES = ['a', 'A', 'b', 'eu/c', 'eu/d'].map((name) => `${name}.feature`);
const USER_FILES = [
  'conf.py',
  'logo.svg',
  'gherkin.rst',
  'features.a.feature-file.rst',
  'features.eu-toc.rst',
  'features.n.md',
  'features-assets/mine.svg',
];
const RUNS = [
  { options: {}, words: [] },
  { options: { copyMarkdown: true }, words: ['--copy-markdown'] },
  { options: { force: true }, words: ['--force'] },
  { options: { tags: '@x', tocName: 'x' }, words: ['--tags', '@x', '-N', 'x'] },
];

function chooser(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((state / 2 ** 32) * choices.length)];
  };
}

class Project {
  cwd = tree({
    'features/z.feature': sample('Z', '@x'),
    'features/n.md': '![](logo.svg)',
    'features/logo.svg': '<svg/>',
  });
  out = join(this.cwd, 'out');
  input = 'features';
  serial = 0;
  /** What the user made, by name: it stays in place unless a run is forced. */
  own = new Map();
  /** All that the user wrote: it stays somewhere, whatever happens. */
  written = new Set();

  constructor(pick, seen) {
    Object.assign(this, { pick, seen });
  }

  files = () => (existsSync(this.out) ? contents(this.out) : {});
  source = (name) => join(this.cwd, this.input, name);

  async run() {
    const { options } = this.pick(RUNS);
    if (options.force) this.own.clear();
    const before = this.files();
    const { refused, pages, kept } = await run(this.cwd, { ...options, gherkinPath: this.input });
    const after = this.files();
    this.seen.kept += kept.length;
    this.seen[refused ? 'refused' : 'done']++;
    if (refused) return assert.equal(after, before);
    for (const { name, content } of pages) assert.is(after[name].replaceAll('\r', ''), content);
  }

  kill() {
    const { options, words } = this.pick(RUNS);
    if (options.force) this.own.clear();
    const before = JSON.stringify(this.files());
    const env = { KILL_AT: this.pick([2, 3, 4, 5, 6, 7, 8, 10, 12]) };
    const { signal } = cliUnder('kill.mjs', this.cwd, [this.input, 'out', ...words], env);
    if (signal === 'SIGKILL' && JSON.stringify(this.files()) !== before) this.seen.killed++;
  }

  writeFeature() {
    const text = sample(`F${++this.serial}`, this.pick(['@x', '']));
    writeTree(this.source(''), { [this.pick(FEATURES)]: text });
  }

  dropFeature() {
    rmSync(this.source(this.pick(FEATURES)), { force: true });
  }

  renameFeature() {
    const [from, to] = [this.source(this.pick(FEATURES)), this.source(this.pick(['a', 'A', 'b']))];
    if (existsSync(from)) renameSync(from, `${to}.feature`);
  }

  renameInput() {
    const next = this.input === 'features' ? 'specs' : 'features';
    renameSync(this.source(''), join(this.cwd, next));
    this.input = next;
  }

  changeMarkdown() {
    writeTree(this.source(''), { 'n.md': this.pick(['![](logo.svg)', '# None']) });
  }

  addFile() {
    const name = this.pick(USER_FILES);
    if (existsSync(join(this.out, name))) return;
    const text = `Mine ${++this.serial}`;
    // A page or image that a killed run listed and never wrote is kept as a copy instead.
    if (!Object.values(this.files()).some((list) => list.includes(`"${name}":`))) {
      this.own.set(name, text);
    }
    writeTree(this.out, { [name]: text });
    this.written.add(text);
  }

  addNote() {
    const name = this.pick(Object.keys(this.files()).filter((each) => !this.own.has(each)));
    if (!name || /draft-|run-/.test(name)) return;
    const [before, note] = [read(this.out, name), `Note ${++this.serial}\n`];
    const text = this.pick([note + before, before + note]);
    writeTree(this.out, { [name]: text });
    this.written.delete(before);
    this.written.add(text);
  }

  checkOut() {
    for (const [name, text] of Object.entries(this.files())) {
      if (!name.endsWith('.rst') || this.written.has(text)) continue;
      edit(join(this.out, name), () => text.replace(/\r?\n/g, '\r\n'));
    }
  }

  spoilList() {
    const list = existsSync(join(this.out, '.gherkindoc')) && this.pick(listsIn(this.out));
    if (!list) return;
    const merged = (text) => text.replace('"files": {', '$& "conf.py": "", "../x": "",');
    const spoil = this.pick([merged, (text) => text.slice(0, 40), undefined]);
    if (spoil) edit(list, spoil);
    else rmSync(list);
  }

  assertNothingLost(history) {
    const files = this.files();
    const texts = new Set([...Object.values(files), ...keptTexts(this.cwd)]);
    for (const text of this.written) assert.ok(texts.has(text), `${history}: lost ${text}`);
    for (const [name, text] of this.own) assert.is(files[name], text, `${history}: ${name}`);
  }
}

const ACTIONS = [
  ...['run', 'run', 'run', 'run', 'run', 'kill', 'writeFeature', 'writeFeature', 'dropFeature'],
  ...['renameFeature', 'renameInput', 'changeMarkdown', 'addFile', 'addNote', 'addNote'],
  ...['checkOut', 'spoilList'],
];

test('no sequence loses what a user wrote', async () => {
  const seen = { done: 0, refused: 0, kept: 0, killed: 0 };
  for (let seed = 1; seed <= SEEDS; seed++) {
    const pick = chooser(seed);
    const project = new Project(pick, seen);
    let history = `seed ${seed}`;
    for (let step = 0; step < STEPS; step++) {
      const action = pick(ACTIONS);
      history += ` ${action}`;
      await project[action]();
      project.assertNothingLost(history);
    }
  }
  for (const [what, times] of Object.entries(seen)) assert.ok(times >= 5, `${times} ${what}`);
});

test('after a kill at any step, files are whole and the next run ends as an unbroken one', async () => {
  async function changed() {
    const cwd = tree({ 'features/a.feature': sample('A'), 'features/b.feature': sample('B') });
    await run(cwd);
    edit(join(cwd, 'out/features.b.feature-file.rst'), (text) => `${text}Note`);
    renameSync(join(cwd, 'features/b.feature'), join(cwd, 'features/c.feature'));
    return cwd;
  }
  const unbroken = await changed();
  const whole = Object.values(contents(join(unbroken, 'out')));
  await run(unbroken);
  const expected = contents(join(unbroken, 'out'));
  whole.push(...Object.values(expected));

  let kills = 0;
  for (; ; kills++) {
    const cwd = await changed();
    const { signal, status } = cliUnder('kill.mjs', cwd, ['features', 'out'], {
      KILL_AT: kills + 1,
    });
    if (status === 0) break;
    assert.is(signal, 'SIGKILL');
    for (const name of visible(cwd, 'out')) assert.ok(whole.includes(read(cwd, 'out', name)), name);
    assert.not.ok((await run(cwd)).refused);
    assert.equal(contents(join(cwd, 'out')), expected);
  }
  assert.ok(kills >= 10, `${kills} kills`);
});

test.run();
