import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadConfiguration } from '../../src/config/config-file.js';
import { askHooks } from '../../src/suite/hooks/index.js';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';

const load = (settings, files = {}) =>
  loadConfiguration('docs/a.json', tree({ 'docs/a.json': JSON.stringify(settings), ...files }));

test('the Python counts from the config file, unless it is a bare name or only found from here', async () => {
  const python = async (path, files) => (await load({ python: path }, files)).python;
  assert.is(await python('python3'), 'python3');
  assert.is(await python('../python'), './python');
  assert.is(
    await python('env/python', { 'env/python': '', 'docs/env/python': '' }),
    'docs/env/python',
  );
  assert.is(await python('env/python', { 'env/python': '' }), 'env/python');
});

test('a hook module is looked for beside the config file first', async () => {
  const hooks = {
    urlFromTag: 'links:tag',
    urlFromStep: 'tools.links:step',
    displayNameFromDir: 'installed:name',
  };
  assert.equal(await load(hooks, { 'docs/links.py': '', 'docs/tools/links.py': '' }), {
    urlFromTag: 'docs/links:tag',
    urlFromStep: 'docs/tools.links:step',
    displayNameFromDir: 'installed:name',
  });
});

test('the module beside the config file answers, with its neighbours', async () => {
  const cwd = tree({
    'docs/a.json': JSON.stringify({ urlFromTag: 'links:tag', python: PYTHON }),
    'docs/links.py': 'from host import HOST\ndef tag(name): return HOST + name',
    'docs/host.py': 'HOST = "https://docs.example/"',
    'links.py': 'def tag(name): return "wrong"',
  });
  const options = { ...(await loadConfiguration('docs/a.json', cwd)), cwd, hookTimeout: 120 };
  assert.is((await askHooks(options, () => ['a'])).urlFromTag.get('a'), 'https://docs.example/a');
});

test('an exclude pattern with a path also counts from the config file', async () => {
  const { excludePatterns } = await load({
    excludePatterns: ['../features/wip', '*/old', 'draft*'],
  });
  assert.equal(excludePatterns, ['../features/wip', 'features/wip', '*/old', 'draft*']);
});

test.run();
