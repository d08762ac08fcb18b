/** Finds the contexts that a Behat suite uses, but whose code was not given. */
import { posix } from 'node:path';
import type { Gap } from '../../definitions.js';
import { missingLibrary, type Project } from '../reader.js';
import { childrenOf, fieldOf, positionOf } from '../tree-nodes.js';
import type { ParsedFile, TreeNode } from '../tree-sitter.js';

const SETTINGS = [
  'yml',
  'yaml',
  'yml.dist',
  'yaml.dist',
  'dist.yml',
  'dist.yaml',
  'php',
  'dist.php',
].flatMap((ending) => [`behat.${ending}`, `config/behat.${ending}`]);
const MAY_HOLD_STEPS = /Context|Steps?(?![a-z])|Behat/;
/** Interfaces, and the base classes that libraries offer for writing one's own steps. */
const HOLDS_NO_STEPS =
  /^(?:Raw\w*|(?:SnippetAccepting|Translatable|Behat)?Context|\w*Aware\w*|KernelDictionary|PageObjectContext)$/;
const NAMED_CONTEXT = /^[ \t]*(?:-|use|contexts:)[^#\n]*/gm;
const CONTEXT_NAME = /\b(?:[a-z]\w*\\)*[A-Z][\w\\]*Context\b(?!\\)|(?<=behatch:context:)\w+/g;

export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('\\') + 1);
}

export function missingContexts(sources: readonly ParsedFile[], project: Project): Gap[] {
  const given = new Set(sources.flatMap(declaredIn));
  const isMissing = (name: string): boolean =>
    MAY_HOLD_STEPS.test(name) &&
    !HOLDS_NO_STEPS.test(shortName(name)) &&
    !given.has(name.toLowerCase());

  const inherited = sources.flatMap(({ path, text, root }) =>
    root.descendantsOfType(['base_clause', 'use_declaration']).flatMap((clause) => {
      const owner = clause.type === 'base_clause' ? clause.parent : clause.parent?.parent;
      const header = text.slice(owner?.startIndex, fieldOf(owner, 'body')?.startIndex);
      if (owner?.type !== 'class_declaration' || !header.includes('Context')) return [];
      return childrenOf(clause)
        .filter(({ type }) => type.endsWith('name'))
        .map((node) => qualified(root, node.text))
        .filter(isMissing)
        .map((name) => missingLibrary(name, path, positionOf(clause)));
    }),
  );
  const configured = [...foldersAround(sources)]
    .flatMap((folder) => SETTINGS.flatMap((name) => project.load(posix.join(folder, name)) ?? []))
    .flatMap(({ path, text }) =>
      (text.match(NAMED_CONTEXT) ?? [])
        .flatMap((line) => line.replaceAll('\\\\', '\\').match(CONTEXT_NAME) ?? [])
        // Behatch gives its contexts short names, such as `behatch:context:json`.
        .map((name) => name.replace(/^[a-z]\w*$/, 'Behatch\\Context\\$&Context'))
        .filter(isMissing)
        .map((name) => missingLibrary(name, path)),
    );
  return [...inherited, ...configured];
}

function foldersAround(sources: readonly ParsedFile[]): Set<string> {
  const folders = new Set(['.']);
  for (const { path } of sources) {
    for (
      let folder = posix.dirname(path);
      !folders.has(folder) && !folder.endsWith('..');
      folder = posix.dirname(folder)
    ) {
      folders.add(folder);
    }
  }
  return folders;
}

/** PHP ignores the letter case of a class's name. */
function declaredIn({ root }: ParsedFile): string[] {
  return root
    .descendantsOfType(['class_declaration', 'trait_declaration'])
    .map((node) => inNamespace(root, fieldOf(node, 'name')?.text ?? '').toLowerCase());
}

function inNamespace(root: TreeNode, name: string): string {
  const prefix = fieldOf(childrenOf(root, 'namespace_definition')[0], 'name')?.text;
  return prefix ? `${prefix}\\${name}` : name;
}

/** The full name that a file's imports and namespace give to `name`. */
export function qualified(root: TreeNode, name: string): string {
  if (name.startsWith('\\')) return name.slice(1);
  const [head, ...rest] = name.split('\\');
  for (const { text } of root.descendantsOfType('namespace_use_declaration')) {
    const [, prefix = '', list = ''] = /^use\s+(?:([^{]*)\{)?([^};]*)/i.exec(text) ?? [];
    for (const clause of list.split(',')) {
      const [path = '', alias = shortName(path)] = clause.trim().split(/\s+as\s+/i);
      if (alias === head) return [prefix.trim() + path, ...rest].join('\\').replace(/^\\/, '');
    }
  }
  return inNamespace(root, name);
}
