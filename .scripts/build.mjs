// Bundles src/ and its dependencies into dist/, which then needs no node_modules: the wheel carries
// it as it is. With --types it also writes the declarations.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import './grammars.mjs';
import { licencesOf } from './licences.mjs';
import { oneCore } from './one-core.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const common = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  metafile: true,
};

const builds = await Promise.all([
  build({
    ...common,
    entryPoints: {
      cli: 'src/cli/main.ts',
      index: 'src/index.ts',
      'hook-runner': 'src/suite/hooks/runner.ts',
    },
    outdir: 'dist',
    // Each lazy import becomes a chunk, so a run loads only what it uses.
    splitting: true,
    plugins: [oneCore('src/cli/generate.ts')],
    format: 'esm',
    // CommonJS dependencies require Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
  }),
  // src/support/libraries.ts loads these on demand, with `require`.
  build({
    ...common,
    entryPoints: {
      'lib-encodings': '@exodus/bytes/encoding.js',
      'lib-json': 'jsonc-parser/lib/esm/main.js',
      'lib-patterns': 'picomatch',
      'lib-properties': 'properties-file/parser',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
  }),
]);
const namesOf = (part) => builds.flatMap(({ metafile }) => Object.keys(metafile[part]));

copyFileSync(join(root, 'src/suite/hooks/runner.py'), join(root, 'dist/hook-runner.py'));
// web-tree-sitter looks for this beside its chunk.
copyFileSync(
  join(root, 'node_modules/web-tree-sitter/web-tree-sitter.wasm'),
  join(root, 'dist/web-tree-sitter.wasm'),
);
writeFileSync(join(root, 'dist/THIRD-PARTY-LICENSES.txt'), licencesOf(namesOf('inputs'), root));

const outputs = namesOf('outputs');
for (const name of readdirSync(join(root, 'dist'))) {
  if (/\.c?js$/.test(name) && !outputs.includes(`dist/${name}`)) rmSync(join(root, 'dist', name));
}

if (process.argv.includes('--types')) {
  rmSync(join(root, 'dist/types'), { recursive: true, force: true });
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' });
}
