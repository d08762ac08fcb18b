/**
 * Follows a page of the manual as its reader would. A code block with a caption is a file to save,
 * or as a diff, a change to make. A console block holds commands, each followed by lines that it
 * prints. In prose, "Open :file:`…`" opens a page, "follow :guilabel:`…`" follows a link, and any
 * other label must be on the open page.
 */
import { spawnSync } from 'node:child_process';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as assert from 'uvu/assert';
import { read } from './cli.js';
import { ROOT, tree, writeTree } from './files.js';
import { PYTHON } from './python.js';

/** The pages whose commands need the files that the page has its reader save. */
export const FOLLOWED_PAGES = ['tutorial.rst', 'commit.rst', 'myst.rst', 'hooks.rst'];

const CODE_BLOCK =
  /^\.\. code-block:: (?<language>\S+)\n(?<options>(?: {3}:.*\n)*)(?<body>(?:\n| {3}.*\n)+)/;
const OPEN = /[Oo]pen\s:file:`(?<file>[^`]+)`/;
const LABEL = /(?<follow>[Ff]ollow\s)?:guilabel:`(?<label>[^`]+)`/;
const ACTIONS = new RegExp([CODE_BLOCK, OPEN, LABEL].map(({ source }) => source).join('|'), 'gm');

/** Runs a shell command where the command, Sphinx and the runners are installed. */
export function shell(cwd: string, command: string) {
  const PATH = [dirname(PYTHON), process.env.PATH].join(delimiter);
  // In a copy of the repository, its own extension is the installed one.
  const PYTHONPATH = [join(cwd, 'sphinx_ext'), process.env.PYTHONPATH ?? []].flat().join(delimiter);
  const env = { ...process.env, PATH, PYTHONPATH, XDG_CACHE_HOME: tree() };
  const run = spawnSync('sh', ['-c', command], { cwd, env, encoding: 'utf8' });
  return { ...run, output: run.stdout + run.stderr };
}

/** Does in `folder` what the page says, and returns the addresses that its links led to. */
export function follow(page: string, folder: string): URL[] {
  const reached: URL[] = [];
  let shown = pathToFileURL(folder);
  for (const { groups = {} } of read(ROOT, 'docs', page).matchAll(ACTIONS)) {
    const label = groups.label?.replace(/\s+/g, ' ');
    if (groups.body) useBlock(groups, folder);
    else if (groups.file) shown = pathToFileURL(join(folder, groups.file));
    else if (groups.follow) {
      shown = linkTarget(shown, label);
      reached.push(shown);
    } else assert.ok(textOf(htmlAt(shown)).includes(label), `${shown} does not say "${label}"`);
  }
  return reached;
}

function useBlock({ language, options, body }: Record<string, string>, folder: string) {
  const text = `${body.replace(/^ {3}/gm, '').replace(/^\n+/, '').trimEnd()}\n`;
  const file = /:caption: (.+)/.exec(options)?.[1];
  if (language === 'console') runCommands(text, folder);
  else if (file && language === 'diff') applyDiff(text, folder, file);
  else if (file) writeTree(folder, { [file]: text });
}

function applyDiff(diff: string, folder: string, file: string) {
  for (const hunk of diff.split('@@\n')) {
    const without = (lines: RegExp) => hunk.replace(lines, '').replace(/^./gm, '');
    edit(folder, file, without(/^\+.*\n/gm), without(/^-.*\n/gm));
  }
}

export function edit(folder: string, file: string, old: string | RegExp, replacement: string) {
  const text = read(folder, file);
  assert.match(text, old, `${file} lacks ${old}`);
  writeTree(folder, { [file]: text.replace(old, () => replacement) });
}

function runCommands(text: string, folder: string) {
  for (const session of text.replace(/\\\n/g, '').split(/^\$ /m).slice(1)) {
    const [command, ...printed] = session.trim().split('\n');
    const { status, stderr, output } = shell(folder, command);
    assert.ok(output.includes(printed.join('\n')), `${command}\n${output}`);
    const showsFailure = printed.some((line) => /\b[1-9]\d* failed/.test(line));
    assert.is(status, showsFailure ? 1 : 0, `${command}\n${output}`);
    const warnings = /warning|error/i;
    if (!warnings.test(printed.join())) assert.not.match(stderr, warnings, `${command}\n${output}`);
  }
}

/** The first link with these words. A page of this folder must exist, with the link's anchor. */
function linkTarget(page: URL, label: string): URL {
  const links = [...htmlAt(page).matchAll(/<a [^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/gs)];
  const link = links.find(([, , words]) => textOf(words).trim() === label);
  assert.ok(link, `${page} has no link "${label}"`);
  const target = new URL(link[1].replaceAll('&amp;', '&'), page);
  if (target.protocol === 'file:')
    assert.ok(htmlAt(target).includes(target.hash && `id="${target.hash.slice(1)}"`), `${target}`);
  return target;
}

function htmlAt(page: URL): string {
  return read(fileURLToPath(page));
}

function textOf(html: string): string {
  return html.replace(/<[^>]*>/g, '').replace(/\s+/g, ' ');
}
