/**
 * Libraries that synchronous code needs in few runs. The build bundles each by itself, so that it
 * costs nothing until it is asked for.
 */
import { createRequire } from 'node:module';
import { packageFile } from './paths.js';

/** `.scripts/build.mjs` has the same list. */
interface Libraries {
  encodings: typeof import('@exodus/bytes/encoding.js');
  json: typeof import('jsonc-parser');
  patterns: typeof import('picomatch');
  properties: typeof import('properties-file/parser');
}

const loaded: Partial<Libraries> = {};

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  loaded[name] ??= createRequire(import.meta.url)(packageFile('dist', `lib-${name}.cjs`));
  return loaded[name] as Libraries[Name];
}
