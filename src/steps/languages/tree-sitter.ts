import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Language, type Node, Parser, type Tree } from 'web-tree-sitter';
import { packageFile } from '../../support/paths.js';
import type { Gap, StepCode } from '../definitions.js';
import type { CodeFile } from './reader.js';
import { positionOf } from './tree-nodes.js';

/** Its `startIndex` and `endIndex` are offsets into the JavaScript string. */
export type TreeNode = Node;
export type Grammar =
  'c-sharp' | 'go' | 'java' | 'kotlin' | 'php' | 'python' | 'ruby' | 'tsx' | 'typescript';

/** A file of step code and its syntax tree. */
export interface ParsedFile extends CodeFile {
  readonly root: TreeNode;
}

export type Parse = (file: CodeFile, grammar?: Grammar) => ParsedFile;

/** Loose, since the tree of a broken file cannot tell. A broken helper hides no undefined step. */
const MAY_DEFINE_STEPS =
  /@(?:[Gg]iven|[Ww]hen|[Tt]hen|[Ss]tep)\b|\b(?:Given|When|Then|And|But|Step|defineStep|StepDefinition)\W{0,2}[(/'"`%]|\bcucumber\.(?:api\.)?java|\[Binding\b|^\p{Lu}\p{L}*[ (]+[/'"].*\bdo\b/mu;

let runtime: Promise<void> | undefined;
const languages = new Map<Grammar, Promise<Language>>();

async function load(grammar: Grammar): Promise<Language> {
  runtime ??= Parser.init();
  await runtime;
  const file = packageFile('dist', 'grammars', `${grammar}.wasm.gz`);
  return Language.load(gunzipSync(readFileSync(file)));
}

/**
 * Lends `read` a function that parses a file, by default with the first of the grammars. Its trees
 * lie outside JavaScript's heap and are freed when `read` returns, so the result must hold no node.
 * A syntax error may hide or garble any definition of its file, so it leaves a gap.
 */
export async function withParser(
  grammars: Grammar | readonly Grammar[],
  read: (parse: Parse) => StepCode,
): Promise<StepCode> {
  const loaded = new Map<Grammar | undefined, Language>();
  const names = [grammars].flat();
  for (const name of new Set(names)) {
    const loading = languages.get(name) ?? load(name);
    languages.set(name, loading);
    loaded.set(name, await loading);
  }
  const parser = new Parser();
  const trees: Tree[] = [];
  const faults: Gap[] = [];
  try {
    const code = read(({ path, text }, grammar = names[0]) => {
      const tree = parser.setLanguage(loaded.get(grammar) ?? null).parse(text);
      if (!tree) throw new Error(`The ${grammar} parser gave no syntax tree.`);
      trees.push(tree);
      const root = tree.rootNode;
      const fault = root.hasError && MAY_DEFINE_STEPS.test(text) && firstFault(root);
      if (fault) faults.push(unparsed(path, fault));
      return { path, text, root };
    });
    return { ...code, gaps: [...code.gaps, ...faults] };
  } finally {
    for (const tree of trees) tree.delete();
    parser.delete();
  }
}

function firstFault(root: TreeNode): TreeNode | undefined {
  const open = [root];
  for (let node = open.pop(); node; node = open.pop()) {
    // A name that the parser supplies hides nothing, and C#'s grammar wants one in a valid `[]`.
    if (node.type === 'identifier') continue;
    const faulty = node.children.filter(({ hasError }) => hasError);
    if (node.isError || faulty.length === 0) return node;
    open.push(...faulty.reverse());
  }
  return undefined;
}

function unparsed(path: string, fault: TreeNode): Gap {
  return {
    path,
    ...positionOf(fault),
    origin: `${path}, which cannot be parsed`,
    hint: `look for a syntax error or new syntax in ${path}`,
    isFault: true,
  };
}
