import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Language, type Node, Parser, type Tree } from 'web-tree-sitter';
import { packageFile } from '../../support/paths.js';
import type { CodeFile } from './reader.js';

/** Its `startIndex` and `endIndex` are offsets into the JavaScript string. */
export type TreeNode = Node;
export type Grammar =
  'c-sharp' | 'go' | 'java' | 'kotlin' | 'php' | 'python' | 'ruby' | 'tsx' | 'typescript';

/** A file of step code and its syntax tree. */
export interface ParsedFile extends CodeFile {
  readonly root: TreeNode;
}

let runtime: Promise<void> | undefined;
const languages = new Map<Grammar, Promise<Language>>();

async function load(grammar: Grammar): Promise<Language> {
  runtime ??= Parser.init();
  await runtime;
  const file = packageFile('dist', 'grammars', `${grammar}.wasm.gz`);
  return Language.load(gunzipSync(readFileSync(file)));
}

/**
 * Lends `read` a function that parses text, by default with the first of the grammars. Its trees
 * lie outside JavaScript's heap and are freed when `read` returns, so the result must hold no node.
 */
export async function withParser<Result>(
  grammars: Grammar | readonly Grammar[],
  read: (parse: (text: string, grammar?: Grammar) => TreeNode) => Result,
): Promise<Result> {
  const loaded = new Map<Grammar | undefined, Language>();
  const names = [grammars].flat();
  for (const name of new Set(names)) {
    const loading = languages.get(name) ?? load(name);
    languages.set(name, loading);
    loaded.set(name, await loading);
  }
  const parser = new Parser();
  const trees: Tree[] = [];
  try {
    return read((text, grammar = names[0]) => {
      const tree = parser.setLanguage(loaded.get(grammar) ?? null).parse(text);
      if (!tree) throw new Error(`The ${grammar} parser gave no syntax tree.`);
      trees.push(tree);
      return tree.rootNode;
    });
  } finally {
    for (const tree of trees) tree.delete();
    parser.delete();
  }
}
