// esbuild makes a chunk for each set of lazy imports that shares a file. The main command would
// then load dozens of small chunks, and each has a cost of its own.
import { relative, sep } from 'node:path';

const NAMESPACE = 'with-core';

/**
 * A plugin that lets each lazy import of ours need all of `core`, which so stays together.
 * Only named exports come through.
 */
export function oneCore(core) {
  return {
    name: 'one-core',
    setup(build) {
      build.onResolve({ filter: /^\./ }, async ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import' || resolveDir.includes('node_modules')) return undefined;
        const found = await build.resolve(path, { kind: 'import-statement', resolveDir });
        if (found.errors.length > 0) return found;
        // The path is a part of the chunk's name and text, which must not depend on the checkout.
        return {
          path: relative(build.initialOptions.absWorkingDir, found.path),
          namespace: NAMESPACE,
        };
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
        contents: `import ${specifier(core)}; export * from ${specifier(path)};`,
        resolveDir: build.initialOptions.absWorkingDir,
      }));
    },
  };
}

const specifier = (path) => JSON.stringify(`./${path.replaceAll(sep, '/')}`);
