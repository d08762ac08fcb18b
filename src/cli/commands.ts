/** The commands and their help. Each loads its own code when it runs. */
import { type GroupName, OPTION_GROUPS, type OptionSpec } from '../config/option-table.js';
import type { Action } from './invocation.js';

export interface CommandSpec {
  /** Empty for the main command. */
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  readonly groups: readonly GroupName[];
  readonly own?: Readonly<Record<string, OptionSpec>>;
  readonly examples: readonly string[];
  readonly load: () => Promise<Action>;
}

const PAGES: readonly GroupName[] = [
  'Choose and read features',
  'Shape the pages',
  'Steps and tags',
  'Links and hooks',
];

export const MAIN_COMMAND: CommandSpec = {
  name: '',
  usage: '<gherkin_path> <output_path> [exclude_patterns...]',
  summary: 'Write reStructuredText pages for a Sphinx project',
  groups: [...PAGES, 'Write', 'Report'],
  examples: [
    '-G glossary features docs/features',
    "features docs/features --tags 'not @wip' --results 'reports/*.ndjson'",
    'html features site',
  ],
  load: async () => (await import('./generate.js')).runGenerate,
};

export const COMMANDS: readonly CommandSpec[] = [
  MAIN_COMMAND,
  {
    name: 'html',
    usage: '[gherkin_path] [site_dir]',
    summary: 'Build a whole site, with no Sphinx project',
    groups: [...PAGES, 'The book', 'The site', 'Write', 'Report'],
    examples: [
      'html features site',
      "html features site -H 'Corner Bakery' --results report.json",
      'html features spec.html --single-file',
    ],
    load: async () => (await import('./book.js')).runHtml,
  },
  {
    name: 'serve',
    usage: '[gherkin_path]',
    summary: 'Show that site, and rebuild it on each change',
    groups: ['Serve', ...PAGES, 'The book', 'Report'],
    examples: ['serve features -p 8080'],
    load: async () => (await import('./book.js')).runServe,
  },
  {
    name: 'pdf',
    usage: '[gherkin_path] [file.pdf]',
    summary: 'Build a PDF book',
    groups: [...PAGES, 'The book', 'Write', 'Report'],
    examples: ["pdf features spec.pdf --subtitle 'Release 2' --preamble preamble.md"],
    load: async () => (await import('./book.js')).runPdf,
  },
  {
    name: 'check',
    usage: '<gherkin_paths...>',
    summary: 'Report faults in a suite, for CI',
    groups: ['Check', 'Choose and read features', 'Steps and tags', 'Report'],
    examples: [
      'check services/*/features --exclude drafts',
      'check features --tag-dictionary tags.properties',
      "check features --step-definitions 'features/steps/*.py' --format json",
    ],
    load: async () => (await import('./check.js')).runCheck,
  },
  {
    name: 'diff',
    usage: '<gherkin_path> [exclude_patterns...]',
    summary: 'List what changed since a git revision or folder',
    groups: ['Compare', 'Choose and read features', 'Report'],
    examples: [
      'diff features --from v1.0',
      'diff features --from origin/main --to HEAD --format markdown',
    ],
    load: async () => (await import('./diff.js')).runDiff,
  },
  {
    name: 'sheet',
    usage: '<gherkin_path> [exclude_patterns...]',
    summary: 'Print a CSV sheet for manual results',
    groups: ['The sheet', 'Choose and read features', 'Report'],
    examples: [
      'sheet features --tags @manual > manual.csv',
      'sheet features --tags @manual --from manual.csv > next.csv',
    ],
    load: async () => (await import('./sheet.js')).runSheet,
  },
  {
    name: 'list',
    usage: '<gherkin_path> [words...]',
    summary: 'Find scenarios, and print the roles that cite them',
    groups: ['List', 'Choose and read features', 'Report'],
    examples: ['list features late fee', 'list features --tags @smoke --format json'],
    load: async () => (await import('./list.js')).runList,
  },
  {
    name: 'config',
    usage: '<project> <author>',
    summary: 'Print a conf.py for a new Sphinx project',
    groups: [],
    own: {
      version: { kind: 'text', flags: '--version <version>', help: "The project's version" },
      release: { kind: 'text', flags: '--release <release>', help: 'Its full release name' },
    },
    examples: ["config 'Corner Bakery' 'The bakers' --version 2.1 > docs/conf.py"],
    load: async () => (await import('./sphinx-config.js')).runConfig,
  },
];

const GENERAL: Readonly<Record<string, OptionSpec>> = {
  config: {
    kind: 'text',
    flags: '--config <file>',
    help: 'Read options from it (gherkindoc.config.json or .mjs)',
  },
  version: { kind: 'switch', flags: '--version', help: 'Print the version' },
  help: { kind: 'switch', flags: '-h, --help', help: 'Print this help' },
};

/** A command's options under their headings. */
export function sectionsOf({
  groups,
  own,
}: CommandSpec): [string, Readonly<Record<string, OptionSpec>>][] {
  return [
    ...groups.map((name): [string, Record<string, OptionSpec>] => [name, OPTION_GROUPS[name]]),
    ['General', { ...GENERAL, ...own }],
  ];
}

export function helpText(command: CommandSpec): string {
  const table = (rows: readonly (readonly [string, string])[]): string[] =>
    rows.map(([left, right]) => `  ${left.padEnd(32)}  ${right}`);
  const others = COMMANDS.filter(({ name }) => name).map(
    ({ name, usage, summary }) =>
      [`${name} ${usage.replace(/ \[exclude.*/, '')}`, summary] as const,
  );
  const sections = [
    [`${command.summary}.`],
    [
      'Usage:',
      `  ${['gherkindoc', command.name, '[options]', command.usage].filter(Boolean).join(' ')}`,
    ],
    ...(command.name ? [] : [['Other commands, each with its own --help:', ...table(others)]]),
    ['Examples:', ...command.examples.map((example) => `  gherkindoc ${example}`)],
    ...sectionsOf(command).map(([title, options]) => [
      `${title}:`,
      ...table(Object.values(options).map(({ flags, help }) => [flags, help])),
    ]),
  ];
  return sections.map((lines) => lines.join('\n')).join('\n\n');
}
