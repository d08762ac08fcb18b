import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Language, type Node, Parser, type Tree } from 'web-tree-sitter';
import { packageFile } from '../../support/paths.js';

/** Its `startIndex` and `endIndex` are offsets into the JavaScript string. */
export type TreeNode = Node;
export type Grammar =
  'c-sharp' | 'go' | 'java' | 'kotlin' | 'php' | 'python' | 'ruby' | 'tsx' | 'typescript';

let runtime: Promise<void> | undefined;
const languages = new Map<Grammar, Promise<Language>>();

async function load(grammar: Grammar): Promise<Language> {
  runtime ??= Parser.init();
  await runtime;
  const file = packageFile('dist', 'grammars', `${grammar}.wasm.gz`);
  return Language.load(gunzipSync(readFileSync(file)));
}

/**
 * Lends `read` a function that parses text. Its trees lie outside JavaScript's heap and are
 * freed when `read` returns, so the result must hold no node.
 */
export async function withParser<Result>(
  grammar: Grammar,
  read: (parse: (text: string) => TreeNode) => Result,
): Promise<Result> {
  const loading = languages.get(grammar) ?? load(grammar);
  languages.set(grammar, loading);
  const language = await loading;
  const parser = new Parser().setLanguage(language);
  const trees: Tree[] = [];
  try {
    return read((text) => {
      const tree = parser.parse(text);
      if (!tree) throw new Error(`The ${grammar} parser gave no syntax tree.`);
      trees.push(tree);
      return tree.rootNode;
    });
  } finally {
    for (const tree of trees) tree.delete();
    parser.delete();
  }
}
