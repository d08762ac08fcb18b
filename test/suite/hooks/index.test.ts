import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../../src/index.js';
import { cli, read } from '../../helpers/cli.js';
import { tree } from '../../helpers/files.js';
import { PYTHON, sphinxBuild } from '../../helpers/python.js';

const FEATURE = '@JIRA-12 @wip\nFeature: A\n  Scenario: S\n    When I pay\n    And I wait\n';

const LINKS = `
import os, time
from urllib.parse import quote
open("starts", "a").write("x")
def tag(name):
    print("noise")
    return f"https://tags.example/{name}" if name.startswith("JIRA") else None
def step(text):
    return "https://steps.example/" + quote(text) if "wait" in text else ""
def folder(name):
    return name.upper()
def other(name):
    return "https://other.example/"
def fails(name):
    raise ValueError("no tracker")
def hangs(name):
    time.sleep(600)
def exits(name):
    os._exit(3)
`;

function run(flags, files = {}, env = {}) {
  const cwd = tree({ 'features/a.feature': FEATURE, 'links.py': LINKS, ...files });
  const args = ['features', 'out', '--python', PYTHON, ...flags];
  const result = cli(cwd, args, { env: { ...process.env, ...env } });
  return { ...result, cwd, page: () => read(cwd, 'out/features.a.feature-file.rst') };
}

test('Python hooks run in one process, and only the text of a step becomes its link', () => {
  const hooks = [
    '--url-from-tag',
    'links:tag',
    '--url-from-step',
    'links:step',
    '--display-name-from-dir',
    'links:folder',
  ];
  for (const mode of ['--directives', '--no-directives']) {
    const conf = { 'out/conf.py': mode === '--directives' ? 'extensions = ["gherkindoc"]' : '' };
    const { cwd, stdout } = run([...hooks, mode, '-N', 'index', '-G', 'steps'], conf);
    assert.equal([read(cwd, 'starts'), stdout.includes('noise')], ['x', false]);
    assert.match(read(cwd, 'out/index.rst'), '\nFEATURES\n');
    assert.is(sphinxBuild(join(cwd, 'out'), join(cwd, 'html')).output, '');
    const html = read(cwd, 'html/features.a.feature-file.html').replaceAll('&#64;', '@');
    const links = [...html.matchAll(/href="(https:\/\/\w+\.example[^"]*)">(.*?)<\/a>/g)];
    assert.equal(
      [...new Set(links.map(([, url, text]) => `${text.replace(/<.*?>/g, '')} ${url}`))],
      ['@JIRA-12 https://tags.example/JIRA-12', 'I wait https://steps.example/When%20I%20wait'],
    );
  }
});

test('installed entry points are found, and flags win', () => {
  const plugin = {
    'site/plugin-1.dist-info/METADATA': 'Name: plugin\nVersion: 1\n',
    'site/plugin-1.dist-info/entry_points.txt':
      '[parsers]\nurl = links:other\nstep_url = links:step\n',
  };
  const env = { PYTHONPATH: 'site' };
  assert.match(run([], plugin, env).page(), /other\.example[\s\S]*steps\.example/);
  const page = run(['--url-from-tag', 'links:tag'], plugin, env).page();
  assert.equal([page.includes('other.example'), page.includes('steps.example')], [false, true]);
});

test('a run with no hooks starts no Python', () => {
  const bin = tree({ python3: '#!/bin/sh\necho > started\n' });
  chmodSync(join(bin, 'python3'), 0o755);
  const cwd = tree({ 'features/a.feature': FEATURE });
  const started = (...flags) => {
    cli(cwd, ['features', 'out', ...flags], { env: { PATH: bin } });
    return existsSync(join(cwd, 'started'));
  };
  assert.equal([started(), started('--url-from-tag', 'a:b')], [false, true]);
});

test('JavaScript hooks, functions and --tag-url', async () => {
  const module = { 'h.mjs': 'export const tag = async (name) => "https://js.example/" + name;' };
  assert.match(run(['--url-from-tag', './h.mjs:tag'], module).page(), 'https://js.example/wip');
  const { cwd, page } = run(['--tag-url', 'JIRA-(\\d+)=https://t.example/?id={1}&key={tag}']);
  assert.equal(page().match(/:url: .*/g), [':url: https://t.example/?id=12&key=JIRA-12']);
  const urlFromTag = (tag) => (tag === 'wip' ? ' javascript:alert(1)' : `https://f.example/${tag}`);
  const { pages, diagnostics } = await generate({ cwd, gherkinPath: 'features', urlFromTag });
  assert.equal(pages.at(-1).content.match(/:url: .*/g), [':url: https://f.example/JIRA-12']);
  assert.match(diagnostics[0].message, 'would run a script');
});

test('a hook that is missing, throws or hangs is named, and nothing is written', () => {
  const module = {
    'h.mjs':
      'export const spins = () => { for (;;); }; export const waits = () => new Promise(() => {});',
  };
  const cases = {
    'nowhere:f': "cannot be loaded: ModuleNotFoundError: No module named 'nowhere'",
    'links:nothing': 'cannot be loaded: AttributeError',
    'links:fails': 'on "JIRA-12" failed: ValueError: no tracker',
    'links:exits': 'on "JIRA-12" ended its process',
    'links:hangs': 'gave no answer in 1 s',
    './h.mjs:nothing': 'exports no function "nothing"',
    './h.mjs:spins': 'gave no answer in 1 s',
    './h.mjs:waits': 'gave no answer in 1 s',
  };
  for (const [hook, message] of Object.entries(cases)) {
    const timeout = message.includes('no answer') ? ['--hook-timeout', '1'] : [];
    const { status, stderr, cwd } = run(['--url-from-tag', hook, ...timeout], module);
    assert.equal([status, existsSync(join(cwd, 'out'))], [1, false]);
    assert.match(stderr, `the hook --url-from-tag ${hook} `);
    assert.match(stderr, message);
  }
});

test.run();
