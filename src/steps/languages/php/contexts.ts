/** The code that the contexts of a Behat suite consist of, and what of it was not given. */
import { posix } from 'node:path';
import { append, best } from '../../../support/collections.js';
import type { Gap, Run, Runner } from '../../definitions.js';
import {
  type CodeFile,
  missingLibrary,
  type Project,
  possibleLibrary,
  USE_A_REPORT,
  unknownRunner,
} from '../reader.js';
import { STEP_FREE_PHP } from '../step-free.js';
import { childrenOf, fieldOf, positionOf } from '../tree-nodes.js';
import type { ParsedFile, TreeNode } from '../tree-sitter.js';
import { filterOf } from './filters.js';
import { type BehatSuite, contextsOf, suitesOf } from './settings.js';

/** Its closures, and the contexts that one takes in as it runs. */
const BEHAT_2 = /\$steps->(?:Given|When|Then)\(|->useContext\(/;
const WELL_KNOWN = /^(?:Behat|Behatch|Drupal|SensioLabs|FriendsOfBehat)\\|^[^\\]*$/;
/** Interfaces, and the base classes that these libraries offer for writing one's own steps. */
const HOLDS_NO_STEPS =
  /^(?:Raw\w*|(?:SnippetAccepting|Translatable|Behat)?Context|\w*Aware\w*|KernelDictionary|PageObjectContext)$/;

/** The project's own files for the contexts in the settings, and for parent classes and traits. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const clauses = files.flatMap(
    ({ text }) => text.match(/\bextends\s+\S+|^[ \t]+use [^;({]+|^use \S+(?= as )/gm) ?? [],
  );
  const names = new Set([
    ...clauses.flatMap((text) => text.match(/\w+/g) ?? []),
    ...contextsOf(files, project).map(({ name }) => shortName(name)),
    ...(suitesOf(files, project).length === 0 ? ['FeatureContext'] : []),
  ]);
  const roots = project.features.flatMap(
    (path) => project.nearestWith(/^(?:composer\.json|behat\..*|features)$/, path) ?? [],
  );
  const tops = project.features.flatMap(
    (path) => project.nearestWith(/^composer\.json$/, path) ?? [],
  );
  return [...new Set([...roots, ...tops])]
    .flatMap((root) => project.find(root, '**/*.php'))
    .filter((path) => names.has(posix.basename(path, '.php')));
}

export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('\\') + 1);
}

/** A class or a trait, with the parent and the traits that it takes steps from. */
interface Declared {
  readonly path: string;
  readonly isContext: boolean;
  readonly bases: readonly { readonly name: string; readonly clause: TreeNode }[];
}

export class Contexts {
  /** PHP ignores the letter case of a class's name. Two suites may each have a class of one name. */
  private readonly classes = new Map<string, Declared[]>();

  constructor(
    private readonly sources: readonly ParsedFile[],
    private readonly project: Project,
  ) {
    for (const { path, text, root } of sources) {
      for (const node of root.descendantsOfType(['class_declaration', 'trait_declaration'])) {
        const body = fieldOf(node, 'body');
        const clauses = [
          ...childrenOf(node, 'base_clause'),
          ...childrenOf(body, 'use_declaration'),
        ];
        const header = text.slice(node.startIndex, body?.startIndex);
        append(this.classes, inNamespace(root, fieldOf(node, 'name')?.text ?? '').toLowerCase(), {
          path,
          isContext: /Context/.test(header) || /[@[](?:Given|When|Then)\b/.test(text),
          bases: clauses.flatMap((clause) =>
            childrenOf(clause)
              .filter(({ type }) => type.endsWith('name'))
              .map((each) => ({ name: qualified(root, each.text), clause })),
          ),
        });
      }
    }
  }

  private named(name: string): Declared[] {
    return this.classes.get(name.toLowerCase()) ?? [];
  }

  private withBases(start: readonly Declared[]): Declared[] {
    const all = new Set(start);
    for (const { bases } of all)
      for (const base of bases.flatMap(({ name }) => this.named(name))) all.add(base);
    return [...all];
  }

  gaps(): Gap[] {
    const { sources, project } = this;
    const isMissing = ({ name }: { name: string }): boolean =>
      this.named(name).length === 0 &&
      !STEP_FREE_PHP.test(name) &&
      !(WELL_KNOWN.test(name) && HOLDS_NO_STEPS.test(shortName(name)));
    const configured = contextsOf(sources, project);
    const contexts = [
      ...[...this.classes.values()].flat().filter(({ isContext }) => isContext),
      ...configured.flatMap(({ name }) => this.named(name)),
    ];
    const inherited = this.withBases(contexts).flatMap(({ path, bases }) =>
      bases
        .filter(isMissing)
        .map(({ name, clause }) => possibleLibrary(name, path, positionOf(clause))),
    );
    return [
      ...inherited,
      ...configured
        .filter((each) => isMissing(each) && each.name !== 'FeatureContext')
        .map(({ name, path }) => missingLibrary(name, path)),
      ...sources.filter(({ text }) => BEHAT_2.test(text)).map(({ path }) => unknownRunner(path)),
    ];
  }

  /** A feature that no suite takes may be run with any context. */
  runs(): Runner['runsOf'] {
    const { sources, project } = this;
    const configured = suitesOf(sources, project);
    const suites = (configured.length > 0 ? configured : this.defaultSuites()).map((suite) => {
      const { name, path, contexts, isSure } = suite;
      const isOpen = !contexts || contexts.some((each) => /[.:%]/.test(each));
      const own = (contexts ?? []).flatMap((each) =>
        // Of two classes with one name, the suite loads that of its own folder.
        best(this.named(each), (found) => Number(project.holds(posix.dirname(path), found.path))),
      );
      const files = new Set(this.withBases(own).map((each) => each.path));
      const run: Run = {
        name: `the suite "${name}" of ${path}`,
        hint: "add its class to the suite's contexts",
        isSure,
        loads: (definition) => isOpen || files.has(definition.path),
      };
      return { ...suite, run, tests: suite.filters.map(filterOf) };
    });
    return (holder) => {
      const { path } = holder.feature;
      const holding = project.once(`suites of ${path}`, () =>
        suites.filter(({ paths }) => paths?.some((each) => project.holds(each, path)) ?? true),
      );
      const taking = holding
        .filter(({ tests }) => tests.every((passes) => passes(holder)))
        .map(({ run }) => run);
      return taking.length > 0 ? taking : holding.map(({ run }) => ({ ...run, isSure: false }));
    };
  }

  /** With no settings, Behat loads only `features/bootstrap/FeatureContext.php`. */
  private defaultSuites(): BehatSuite[] {
    return this.named('FeatureContext').flatMap(({ path: file }) => {
      const [path] = /^.*features(?=\/bootstrap\/)/.exec(file) ?? [];
      const contexts = ['FeatureContext'];
      return path
        ? { name: 'default', path, paths: [path], contexts, filters: [], isSure: true }
        : [];
    });
  }
}

export function translations(sources: readonly ParsedFile[], project: Project): Gap[] {
  const path = sources.find(({ text }) => text.includes('function getTranslationResources'))?.path;
  const isForeign = (feature: string): boolean =>
    /^\W*language: *(?!en\b)\w/m.test(project.peek(feature));
  if (!path || !project.features.some(isForeign)) return [];
  return [{ path, origin: `the translations of ${path}, which are not read`, hint: USE_A_REPORT }];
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
