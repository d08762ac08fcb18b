/** Finds the contexts that a Behat suite uses, but whose code was not given. */
import { posix } from 'node:path';
import type { Gap } from '../../definitions.js';
import { type CodeFile, missingLibrary, type Project, USE_A_REPORT } from '../reader.js';
import { childrenOf, fieldOf, positionOf } from '../tree-nodes.js';
import type { ParsedFile, TreeNode } from '../tree-sitter.js';

const SETTINGS = /^behat[\w.-]*\.(?:ya?ml|php|dist)$/;
const MAY_HOLD_STEPS = /Context|Steps?(?![a-z])|Behat/;
/** Interfaces, and the base classes that libraries offer for writing one's own steps. */
const HOLDS_NO_STEPS =
  /^(?:Raw\w*|(?:SnippetAccepting|Translatable|Behat)?Context|\w*Aware\w*|KernelDictionary|PageObjectContext)$/;
const NAMED_CONTEXT = /^[ \t]*(?:-|use|contexts:)[^#\n]*/gm;
const CONTEXT_NAME = /\b(?:[a-z]\w*\\)*[A-Z][\w\\]*Context\b(?!\\)|(?<=behatch:context:)\w+/g;
/** A list of contexts in YAML: the lines that are indented further than its key, or are its items. */
const CONTEXT_LIST = /^( *)contexts(?:_services)?:(.*(?:\n(?:\1[ -].*| *(?:#.*)?$))*)/gm;

/** The settings around the features and the code, with the files that they import. */
function settingsOf(files: readonly CodeFile[], project: Project): string[] {
  const folders = project.above(...project.features, ...files.map(({ path }) => path));
  const all = new Set(
    project.named(
      SETTINGS,
      folders.flatMap((each) => [each, `${each}/config`]),
    ),
  );
  for (const path of all) {
    for (const [name] of project
      .peek(path)
      .matchAll(/(?<=^[^#]*[\s'"])[\w./-]+\.(?:ya?ml|php)\b/gm)) {
      const imported = project.pathOf(posix.dirname(path), `./${name}`);
      if (/contexts|imports?\b/i.test(project.peek(imported))) all.add(imported);
    }
  }
  return [...all];
}

/** The classes, and the ids of Symfony's services, that some settings take for contexts. */
function contextsIn(settings: string): string[] {
  const text = settings.replaceAll('\\\\', '\\').replaceAll('\r', '');
  const listed = [...text.matchAll(CONTEXT_LIST)].flatMap(([, , list = '']) => {
    const indent = /\n *- /.exec(list)?.[0];
    const items = indent
      ? list.split(indent).slice(1)
      : list
          .replace(/\{.*\}/gs, '')
          .split(/[[,]/)
          .slice(1);
    return items.flatMap((item) => /^[\s'"@\\]*([\w\\.]+)(?![\w\\.]|:\w)/.exec(item)?.[1] ?? []);
  });
  const named = (text.match(NAMED_CONTEXT) ?? [])
    .flatMap((line) => line.match(CONTEXT_NAME) ?? [])
    // Behatch gives its contexts short names, such as `behatch:context:json`.
    .map((name) => name.replace(/^[a-z]\w*$/, 'Behatch\\Context\\$&Context'));
  const services = text.match(/(?<=')\w+\.[\w.]*context\.[\w.]+(?=')/g) ?? [];
  return [...new Set([...listed, ...named, ...services])];
}

/** The project's own files for the contexts in the settings, and for parent classes and traits. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const settings = settingsOf(files, project).map((path) => project.peek(path));
  const clauses = files.flatMap(
    ({ text }) => text.match(/\bextends\s+\S+|^[ \t]+use [^;({]+/gm) ?? [],
  );
  const words = new Set([...settings, ...clauses].flatMap((text) => text.match(/\w+/g) ?? []));
  if (settings.length === 0) words.add('FeatureContext');
  // A service's id does not tell its class.
  const hasServices = settings.flatMap(contextsIn).some((name) => name.includes('.'));
  const roots = project.features.flatMap(
    (path) => project.nearestWith(/^(?:composer\.json|behat\..*|features)$/, path) ?? [],
  );
  const tops = project.features.flatMap(
    (path) => project.nearestWith(/^composer\.json$/, path) ?? [],
  );
  return [...new Set([...roots, ...tops])]
    .flatMap((root) => project.find(root, '**/*.php'))
    .filter(
      (path) =>
        words.has(posix.basename(path, '.php')) || (hasServices && path.endsWith('Context.php')),
    )
    .filter((path) => /Context\b|[@[](?:Given|When|Then)\b/.test(project.peek(path)));
}

export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('\\') + 1);
}

export function missingContexts(sources: readonly ParsedFile[], project: Project): Gap[] {
  const given = new Set(sources.flatMap(declaredIn));
  const vendors = new Set([...given].map((name) => name.split('\\')[0]));
  const isMissing = (name: string): boolean =>
    name.includes('.')
      ? !vendors.has(name.split('.')[0])
      : !HOLDS_NO_STEPS.test(shortName(name)) && !given.has(name.toLowerCase());

  const inherited = sources.flatMap(({ path, text, root }) =>
    root.descendantsOfType(['base_clause', 'use_declaration']).flatMap((clause) => {
      const owner = clause.type === 'base_clause' ? clause.parent : clause.parent?.parent;
      const header = text.slice(owner?.startIndex, fieldOf(owner, 'body')?.startIndex);
      if (!/Context|^trait/.test(header) && !/[@[](?:Given|When|Then)\b/.test(text)) return [];
      if (owner?.type === 'interface_declaration') return [];
      return childrenOf(clause)
        .filter(({ type }) => type.endsWith('name'))
        .map((node) => qualified(root, node.text))
        .filter((name) => MAY_HOLD_STEPS.test(name) && isMissing(name))
        .map((name) => missingLibrary(name, path, positionOf(clause)));
    }),
  );
  const configured = settingsOf(sources, project).flatMap((path) =>
    contextsIn(project.peek(path))
      .filter(isMissing)
      .map((name) => missingLibrary(name, path)),
  );
  return [...inherited, ...configured, ...translations(sources, project)];
}

function translations(sources: readonly ParsedFile[], project: Project): Gap[] {
  const path = sources.find(({ text }) => text.includes('function getTranslationResources'))?.path;
  const isForeign = (feature: string): boolean =>
    /^\W*language: *(?!en\b)\w/m.test(project.peek(feature));
  if (!path || !project.features.some(isForeign)) return [];
  return [{ path, origin: `the translations of ${path}, which are not read`, hint: USE_A_REPORT }];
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
