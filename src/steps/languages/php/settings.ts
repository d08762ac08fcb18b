/** Behat's settings: its suites, and the contexts that they name. */
import { posix } from 'node:path';
import { parseDocument } from 'yaml';
import { append } from '../../../support/collections.js';
import type { CodeFile, Project } from '../reader.js';
import type { Filters } from './filters.js';

const SETTINGS = /^behat[\w.-]*\.(?:ya?ml|php|dist)$/;
/** Behat takes the first of these that is there. Any other needs `--config`. */
const DEFAULTS = '.yaml .yml .yaml.dist .yml.dist .dist.yaml .dist.yml .php .dist.php'.split(' ');
const NAMED_CONTEXT = /^[ \t]*(?:-|use)[^#\n]*/gm;
const CONTEXT_NAME = /\b(?:[a-z]\w*\\)*[A-Z][\w\\]*Context\b(?!\\)|behatch:context:\w+/g;
const SERVICE_FILES = '**/{services*,*_services,services/**/*,config/**/*}.{xml,yml,yaml,php}';

export interface BehatSuite {
  readonly name: string;
  /** The file of settings that Behat is started with. */
  readonly path: string;
  /** Class names, or the ids of services whose class is not known. Absent when they are computed. */
  readonly contexts?: readonly string[];
  /** Absent when they are computed. */
  readonly paths?: readonly string[];
  /** A scenario must pass them all. */
  readonly filters: readonly Filters[];
  /** Whether plain `behat` runs it. */
  readonly isSure: boolean;
}

interface Settings {
  contexts?: unknown;
  contexts_services?: unknown;
  paths?: unknown;
  filters?: Filters;
  type?: string;
}

interface Profile {
  suites?: Record<string, Settings | null | false>;
  gherkin?: Settings;
}

/** Each file of settings around the features and the code, after the files that it imports. */
function settingsOf(files: readonly CodeFile[], project: Project): Map<string, string[]> {
  const folders = project.above(...project.features, ...files.map(({ path }) => path));
  const roots = project.named(
    SETTINGS,
    folders.flatMap((each) => [each, `${each}/config`]),
  );
  const withImports = (root: string): string[] => {
    const all = new Set([root]);
    for (const path of all) {
      for (const [name] of project
        .peek(path)
        .matchAll(/(?<=^[^#]*[\s'"[])[\w./-]+\.(?:ya?ml|php|dist)\b/gm)) {
        const imported = project.pathOf(posix.dirname(path), `./${name}`);
        if (/contexts|imports?\b|suites/i.test(project.peek(imported))) all.add(imported);
      }
    }
    return [...all].reverse();
  };
  return new Map(
    roots.map((root) => [root, project.once(`imports ${root}`, () => withImports(root))]),
  );
}

/** Undefined for a file that cannot be read, as when it holds a template's marks. */
function profilesIn(path: string, project: Project): Record<string, Profile | null> | undefined {
  const text = project.peek(path);
  if (path.endsWith('.php')) return profilesInCode(text);
  // Old releases of Symfony allow a value to start with `%` or `@`, and YAML does not.
  const quoted = text.replace(/^[^#'"\n]*/gm, (code) =>
    code.replace(/(?<=(?:: |- |[[,]) *)[%@][^\s,\]}]*(?:,[~@][^\s,\]}]*)*/g, "'$&'"),
  );
  const document = parseDocument(quoted, { merge: true, uniqueKeys: false, logLevel: 'silent' });
  try {
    return document.errors.length > 0
      ? undefined
      : (document.toJS({ maxAliasCount: 10_000 }) ?? {});
  } catch {
    return undefined;
  }
}

/** Reads each chain of calls that starts with `new Suite`. What is not written out there is `true`. */
function profilesInCode(text: string): Record<string, Profile> {
  const profiles: Record<string, Profile> = {};
  const imports = text.match(/(?<=^use )[\w\\]+/gm) ?? [];
  const itemOf = (code: string): string | true => {
    const [, name, literal] = /^\s*(?:([\w\\]+)::class|['"]([^'"$]*)['"])\s*$/.exec(code) ?? [];
    return name ? (imports.find((each) => each.endsWith(`\\${name}`)) ?? name) : (literal ?? true);
  };
  const isStored = /=\s*\(?new Suite\(/.test(text);
  let profile = 'default';
  for (const part of text.split(/(?=\bnew (?:Profile|Suite)\()/)) {
    const [, kind, name = ''] = /^new (\w+)\(\s*(?:['"](.*?)['"])?/.exec(part) ?? [];
    if (kind === 'Profile') profile = name;
    if (kind !== 'Suite') continue;
    const [chain = ''] = part.split(';');
    const items = (calls: RegExp): (string | true)[] | undefined =>
      chain
        .match(calls)
        ?.flatMap((list) =>
          list.split(/,(?!\s*$)/).map((each) => itemOf(each.replace(/,\s*$/, ''))),
        );
    const filters: Record<string, string> = {};
    for (const [, type = '', , text] of chain.matchAll(/(\w+)Filter\((['"])(.*?)\2/g)) {
      const key = type === 'Tag' ? 'tags' : type.toLowerCase();
      filters[key] = [filters[key] ?? [], text].flat().join('&&');
    }
    profiles[profile] ??= { suites: {} };
    Object.assign(profiles[profile]?.suites ?? {}, {
      [name]: {
        contexts:
          items(/(?<=withContexts\()[^)]*|(?<=addContext\()[^,)]*/g) ?? (isStored || undefined),
        paths: items(/(?<=withPaths\()[^)]*/g) ?? (isStored || undefined),
        filters,
      },
    });
  }
  return profiles;
}

/** An item of a list, or the key of an item that has arguments. Undefined if one is computed. */
function namesOf(list: unknown): string[] | undefined {
  const names = [list]
    .flat()
    .flatMap((item) => (item && typeof item === 'object' ? Object.keys(item) : [item]));
  return names.every((name) => typeof name === 'string') ? names : undefined;
}

export function suitesOf(files: readonly CodeFile[], project: Project): BehatSuite[] {
  return [...settingsOf(files, project)].flatMap(([root, paths]) =>
    project.once(`suites ${root}`, () => suitesIn(root, paths, project)),
  );
}

function suitesIn(root: string, files: readonly string[], project: Project): BehatSuite[] {
  const base = posix.dirname(root);
  const parts = files.map((path) => profilesIn(path, project));
  const layers = new Map<string, Profile[]>([['default', []]]);
  for (const [name, profile] of parts.flatMap((part) => Object.entries(part ?? {})))
    if (name !== 'imports') append(layers, name, profile ?? {});
  const first = DEFAULTS.map((end) => `behat${end}`).find((name) =>
    project.namesIn(base).includes(name),
  );
  const suites = [...layers].flatMap(([profile, own]) => {
    const all = profile === 'default' ? own : [...(layers.get('default') ?? []), ...own];
    const merged = new Map<string, Settings | false>();
    for (const [name, settings] of all.flatMap(({ suites }) => Object.entries(suites ?? {})))
      merged.set(name, settings !== false && { ...merged.get(name), ...settings });
    if (merged.size === 0) merged.set('default', {});
    const shared = all.findLast(({ gherkin }) => gherkin?.filters)?.gherkin?.filters;
    return [...merged].flatMap(([name, settings]): BehatSuite | [] => {
      if (!settings) return [];
      // Behat loses all of a suite's filters if one is `name`, which Symfony takes for their key.
      const filters = [shared ?? {}, settings.filters ?? {}];
      const usable = filters.filter(({ name }) => !name);
      const paths = namesOf(settings.paths ?? (settings.type ? true : 'features'));
      const contexts = namesOf(settings.contexts_services ?? settings.contexts ?? 'FeatureContext');
      return {
        name,
        path: root,
        contexts: contexts?.map((each) => classOf(each, root, project)),
        // A path may also start from the working folder, which lies above `config`.
        paths: paths?.flatMap((path) =>
          [base, base.replace(/(?:^|\/)config$/, '')].map((from) =>
            project.pathOf(from, path.replace('%paths.base%', '.')),
          ),
        ),
        filters: usable,
        isSure:
          profile === 'default' &&
          posix.basename(root) === first &&
          usable.length === filters.length &&
          !!paths,
      };
    });
  });
  const unread = { name: 'default', path: root, filters: [], isSure: false };
  return parts.includes(undefined) ? [unread] : suites;
}

/** The contexts of all suites, and the classes that a file which was not understood may mean as such. */
export function contextsOf(
  files: readonly CodeFile[],
  project: Project,
): { name: string; path: string }[] {
  const named = [...settingsOf(files, project)].flatMap(([path, all]) =>
    all
      .flatMap((each) => project.peek(each).replaceAll('\\\\', '\\').match(NAMED_CONTEXT) ?? [])
      .flatMap((line) => line.match(CONTEXT_NAME) ?? [])
      .map((name) => ({ name: classOf(name, path, project), path })),
  );
  const listed = suitesOf(files, project).flatMap(({ contexts = [], path }) =>
    contexts.map((name) => ({ name, path })),
  );
  return [...listed, ...named];
}

/** Behatch gives its contexts short names, and Symfony's services go by their ids. */
function classOf(context: string, settings: string, project: Project): string {
  const name = context
    .replace(/^[@\\]+/, '')
    .replaceAll('\\\\', '\\')
    .replace(/^behatch:context:(\w+)/, 'Behatch\\Context\\$1Context');
  if (!name.includes('.')) return name;
  const top = project.nearestWith(/^composer\.json$/, settings) ?? posix.dirname(settings);
  const services = project.once(`services ${top}`, () => {
    const declaration = /([\w.]+)(?:"\s+class="|['"]?:\s+class: *['"]?|', *\\?)([\w\\]+\\\w+)/g;
    const texts = project.find(top, SERVICE_FILES).map((path) => project.peek(path));
    return new Map(
      texts.flatMap((text) =>
        Array.from(text.matchAll(declaration), ([, id, type]) => [id, type] as const),
      ),
    );
  });
  return services.get(name) ?? name;
}
