// Copies the tree-sitter grammars that step code is read with into dist/grammars.
// Their packages hold several times as much, so users do not install those, and compressed
// the grammars take a tenth of their size.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

const VSCODE = '@vscode/tree-sitter-wasm';
const KOTLIN = '@tree-sitter-grammars/tree-sitter-kotlin';
// The grammar of TSX also reads JavaScript and JSX.
const FROM_VSCODE = ['c-sharp', 'go', 'java', 'php', 'python', 'ruby', 'tsx', 'typescript'];
const COPIES = [
  ...FROM_VSCODE.map((name) => [VSCODE, `wasm/tree-sitter-${name}.wasm`, `${name}.wasm.gz`]),
  [VSCODE, 'LICENSE', 'LICENSE'],
  [KOTLIN, 'tree-sitter-kotlin.wasm', 'kotlin.wasm.gz'],
  [KOTLIN, 'LICENSE', 'LICENSE-kotlin'],
];

const { resolve } = createRequire(import.meta.url);
const target = fileURLToPath(new URL('../dist/grammars', import.meta.url));
mkdirSync(target, { recursive: true });
for (const [name, file, copy] of COPIES) {
  const content = readFileSync(join(dirname(resolve(`${name}/package.json`)), file));
  writeFileSync(join(target, copy), copy.endsWith('.gz') ? gzipSync(content) : content);
}
for (const name of readdirSync(target)) {
  if (!COPIES.some(([, , copy]) => copy === name)) rmSync(join(target, name));
}
