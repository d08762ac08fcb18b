/** Runs the generator and a strict Sphinx build, and reads what they made. */
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { ROOT, tree, writeTree } from '../files.js';
import { PYTHON } from '../python.js';
import type { Element } from './dom.js';

export const GLOSSARY = 'glossary';

export interface Site {
  pages: Record<string, { main: Element; stylesheets: string[] }>;
  inventory: { kind: string; name: string; uri: string; label: string }[];
}

function run(program: string, args: string[]) {
  const done = spawnSync(program, args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 1 << 29 });
  if (done.error) throw done.error;
  return done;
}

/** `SPHINX_PYTHON` names another environment, to check another release of Sphinx. */
function sphinxPython(...args: string[]) {
  return run(resolve(process.env.SPHINX_PYTHON ?? PYTHON), args);
}

export function runGenerator(...args: string[]) {
  return run(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', ...args]);
}

/** Builds the pages in `project`, whose top page is `gherkin`, with no sidebar. */
export function buildProject(project: string, { directives = true, strict = true } = {}) {
  const settings = [
    `extensions = ${directives ? '["gherkindoc"]' : '[]'}`,
    'root_doc = "gherkin"',
    'html_theme = "basic"',
    'html_sidebars = {"**": []}',
    'html_copy_source = False',
  ];
  writeTree(project, { 'conf.py': `${settings.join('\n')}\n` });
  const html = tree();
  const checks = strict ? ['-W', '--keep-going', '-n'] : [];
  const { status, stderr } = sphinxPython('-m', 'sphinx', '-q', ...checks, project, html);
  return { html, failure: status === 0 ? undefined : `Sphinx failed:\n${stderr}` };
}

export function buildSite(folder: string, flags: string[] = []) {
  const project = tree();
  const generated = runGenerator(resolve(folder), project, '-G', GLOSSARY, ...flags);
  if (generated.status !== 0) throw new Error(`The generator failed:\n${generated.stderr}`);
  const directives = !flags.includes('--no-directives');
  return { project, warnings: generated.stderr, ...buildProject(project, { directives }) };
}

export function readSite(html: string): Site {
  const script = join(ROOT, 'test/helpers/exact/read_site.py');
  const { status, stdout, stderr } = sphinxPython(script, html);
  if (status !== 0) throw new Error(`The site cannot be read:\n${stderr}`);
  return JSON.parse(stdout);
}
