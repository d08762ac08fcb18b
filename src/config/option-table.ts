/** The one description of the options, for flags, help, the config file and validation. */
import type { Configuration } from './options.js';

export type OptionKey = Exclude<keyof Configuration, 'cwd' | 'suites'>;

export interface OptionSpec {
  /** As `--help` shows them. Empty for an argument that is given by position. */
  readonly flags: string;
  readonly help: string;
  /**
   * `list`: the flag may be repeated. `words`: it takes several words. `sets`: it takes several
   * words, and each repeat starts a new set. `expression`: a tag expression; all repeats must hold.
   */
  readonly kind: 'switch' | 'text' | 'number' | 'list' | 'words' | 'sets' | 'expression' | 'hook';
  readonly choices?: readonly string[];
  /** In a config file, it counts from that file's folder. */
  readonly isPath?: true;
  /** It is a path only where a file or folder of that name exists. */
  readonly mayBePath?: true;
  /** Other spellings of the flag. */
  readonly aliases?: readonly string[];
}

type Group = Partial<Record<OptionKey, OptionSpec>>;

function option(
  kind: OptionSpec['kind'],
  flags: string,
  help: string,
  more: Partial<OptionSpec> = {},
): OptionSpec {
  return { kind, flags, help, ...more };
}

const path = { isPath: true } as const;
const revision = { mayBePath: true } as const;

// biome-ignore format: one option a line reads as a table
export const OPTION_GROUPS = {
  Arguments: {
    gherkinPath: option('text', '', 'The folder of features', path),
    outputPath: option('text', '', 'The folder for the pages', path),
    excludePatterns: option('list', '', 'Folders and files to leave out'),
  },
  'Choose and read features': {
    exclude: option('list', '--exclude <pattern>', 'Leave out these folders and files (repeatable)'),
    includeTags: option('words', '--include-tags <tags...>', 'Keep only scenarios with one of these tags'),
    excludeTags: option('words', '--exclude-tags <tags...>', 'Leave out scenarios with one of these tags'),
    tags: option('expression', '--tags <expression>', "Keep what matches, as in '@a and not @b' (repeatable)"),
    private: option('switch', '-P, --private', 'Include folders that start with _'),
    language: option('text', '--language <code>', 'For files with no "# language:" line (en)'),
    encoding: option('text', '--encoding <name>', 'For files that are not UTF-8, such as latin1 or cp1251'),
    parser: option('text', '--parser <runner>', 'behave or pytest_bdd: whose reading settles doubts', { choices: ['behave', 'pytest_bdd'] }),
  },
  'Shape the pages': {
    directives: option('switch', '--directives', 'Write gherkin directives (the default); --no-directives: plain rST'),
    tocName: option('text', '-N, --toc-name <name>', 'The name of the top page (gherkin)'),
    maxtocdepth: option('number', '-d, --maxtocdepth <depth>', 'The depth of tables of contents (4; in a book, 2)'),
    docProject: option('text', '-H, --doc-project <name>', "The project's name (the input folder's)"),
    docLanguage: option('text', '--doc-language <code>', "The language of gherkindoc's own words (en; in a book, the features')"),
    titles: option('text', '--titles <from>', 'feature or filename: what names navigation entries', { choices: ['feature', 'filename'] }),
    descriptions: option('text', '--descriptions <format>', 'text (the default), markdown or rst', { choices: ['text', 'markdown', 'rst'] }),
    rawDescriptions: option('switch', '--raw-descriptions', 'The same as --descriptions rst'),
    publish: option('list', '--publish <what>', 'Also publish code (step files) or logs (test output) (repeatable)', { choices: ['code', 'logs'] }),
    comments: option('switch', '--comments', 'Show comments'),
    tableHeaders: option('text', '--table-headers <when>', 'auto (the default), always or never: whether a data table has a header', { choices: ['auto', 'always', 'never'] }),
    integrateBackground: option('switch', '--integrate-background', 'Repeat background steps in each scenario'),
    backgroundStepFormat: option('text', '--background-step-format <rst>', "Around such a step, as in '{} *(Background)*'"),
    featureTags: option('switch', '--no-feature-tags', 'Hide the tags of features and rules'),
    scenarioTags: option('switch', '--no-scenario-tags', 'Hide the tags of scenarios and examples'),
    copyMarkdown: option('switch', '--copy-markdown', 'Copy .md files for MyST, in place of converting them'),
    preamble: option('text', '--preamble <file>', 'A Markdown or rST file that opens the book', path),
    define: option('list', '--define <name=value>', `The value of $\{name} in Markdown URLs (repeatable)`),
    results: option('list', '--results <glob>', 'Show test results from these reports (repeatable)', path),
    rerun: option('list', '--rerun <glob>', 'Later reports, which replace the results of their cases (repeatable)', path),
    history: option('list', '--history <glob>', 'Show earlier runs from these reports (repeatable)', path),
    since: option('text', '--since <old>', 'Add a page of what changed since a git revision or folder', revision),
    needsJson: option('text', '--needs-json <file>', 'Also write the scenarios for sphinx-needs', path),
    topic: option('list', '--topic <name=words>', "List uses by subject, as in 'Admin=admin,staff' (repeatable)"),
  },
  'Steps and tags': {
    stepGlossaryName: option('text', '-G, --step-glossary-name <name>', 'Write a step glossary under this name', { aliases: ['--step-glossary'] }),
    groupStepGlossary: option('switch', '-T, --group-step-glossary', 'Group it by Given, When and Then'),
    glossaryExact: option('switch', '--glossary-exact', 'Give each wording its own entry'),
    stepDefinitions: option('list', '--step-definitions <glob>', 'Link steps to the code in these files or folders (repeatable)', path),
    tagDictionary: option('text', '--tag-dictionary <file>', 'What tags mean: tag=meaning lines, or JSON', path),
    requirements: option('text', '--requirements <file>', 'Show and check the coverage of this list: CSV or JSON', path),
    requirementsColumn: option('list', '--requirements-column <field=name>', "Its id, title or url column, as in 'id=Key' (repeatable)"),
    requirementsType: option('list', '--requirements-type <type>', 'In a needs.json, also count this type of need (repeatable)'),
  },
  'Links and hooks': {
    tagUrl: option('list', '--tag-url <pattern=url>', "As in 'JIRA-\\d+=https://tracker.example/{tag}' (repeatable)"),
    sourceUrl: option('text', '--source-url <template>', 'Send [source] to a URL with {path} and {line}'),
    sourceLinks: option('switch', '--no-source-links', 'Leave [source] links out'),
    urlFromTag: option('hook', '--url-from-tag <hook>', 'module:function or ./file.mjs:export, from tag to URL', { aliases: ['--url_from-tag'] }),
    urlFromStep: option('hook', '--url-from-step <hook>', 'The same, from step to URL'),
    displayNameFromDir: option('hook', '--display-name-from-dir <hook>', "The same, from a folder's name to its title"),
    hookTimeout: option('number', '--hook-timeout <seconds>', 'How long a hook may take to answer (10)'),
    python: option('text', '--python <program>', 'The Python for hooks and for Sphinx'),
  },
  'Write': {
    dryRun: option('switch', '-n, --dry-run', 'Say what would change, and change nothing'),
    force: option('switch', '--force', 'Overwrite files that gherkindoc did not write'),
  },
  'Report': {
    quiet: option('switch', '-q, --quiet', 'Print only problems'),
    verbose: option('switch', '-v, --verbose', 'Name each file that is written or removed'),
  },
  'Check': {
    requireTags: option('sets', '--require-tags <tags...>', 'Each scenario needs one of these (repeatable)'),
    requireIds: option('switch', '--require-ids', 'Each scenario needs an @id: tag'),
    enable: option('words', '--enable <rules...>', 'Run only these rules'),
    disable: option('words', '--disable <rules...>', 'Turn these rules off'),
    severity: option('list', '--severity <rule=level>', 'Make a rule error, warning or off (repeatable)'),
    strict: option('switch', '--strict', 'Fail on warnings too'),
    format: option('text', '--format <format>', 'text, json, github or sarif', { choices: ['text', 'json', 'github', 'sarif'] }),
  },
  'The sheet': {
    from: option('text', '--from <old.csv>', 'Carry over the results that still hold'),
    separator: option('text', '--separator <mark>', "',' (the default), or ';' where Excel expects that", { choices: [',', ';'] }),
    descriptions: option('text', '--descriptions <format>', 'text (the default), markdown or rst', { choices: ['text', 'markdown', 'rst'] }),
  },
  'Compare': {
    from: option('text', '--from <old>', 'The old side: a git revision or a folder', revision),
    to: option('text', '--to <new>', 'The new side (the working tree)', revision),
    exitCode: option('switch', '--exit-code', 'Exit with 1 when something changed'),
    format: option('text', '--format <format>', 'text, markdown or json', { choices: ['text', 'markdown', 'json'] }),
  },
  'List': {
    format: option('text', '--format <format>', 'text, myst or json', { choices: ['text', 'myst', 'json'] }),
  },
  'The book': {
    subtitle: option('text', '--subtitle <text>', 'A line below the title'),
    docVersion: option('text', '--doc-version <version>', 'The version on the cover'),
    author: option('list', '--author <name>', 'An author on the cover (repeatable)'),
  },
  'The site': {
    singleFile: option('switch', '--single-file', 'Write the whole site as one HTML file'),
  },
  'Serve': {
    port: option('number', '-p, --port <port>', 'The port on 127.0.0.1 (3000)'),
  },
} satisfies Record<string, Group>;

export type GroupName = keyof typeof OPTION_GROUPS;

const ALL_OPTIONS = Object.values(OPTION_GROUPS).flatMap(
  (group) => Object.entries(group) as [OptionKey, OptionSpec][],
);

/** Where two commands share an option, it takes the choices of both. */
export const OPTIONS: ReadonlyMap<OptionKey, OptionSpec> = new Map(
  ALL_OPTIONS.map(([key, spec]) => {
    if (!spec.choices) return [key, spec];
    const choices = ALL_OPTIONS.flatMap(([other, { choices = [] }]) =>
      other === key ? choices : [],
    );
    return [key, { ...spec, choices: [...new Set(choices)] }];
  }),
);

/** `tocName` gives `--toc-name`. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
