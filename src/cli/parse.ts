import { cac } from 'cac';
import { configFiles, loadConfiguration } from '../config/config-file.js';
import { flagOf } from '../config/option-table.js';
import type { Configuration } from '../config/options.js';
import { validated } from '../config/validate.js';
import { UsageError } from '../support/diagnostic.js';
import { forCac, fromCac, positionals, type Specs } from './arguments.js';
import { COMMANDS, type CommandSpec, MAIN_COMMAND, sectionsOf } from './commands.js';
import type { Invocation } from './invocation.js';

export type Request =
  | { readonly wants: 'help' | 'version'; readonly command: CommandSpec }
  | { readonly wants: 'run'; readonly command: CommandSpec; readonly invocation: Invocation };

function specsOf(command: CommandSpec): Specs {
  return new Map(sectionsOf(command).flatMap(([, options]) => Object.entries(options)));
}

/** A command's name is the first word that is neither a flag nor a flag's value. */
function commandIn(words: readonly string[]): CommandSpec {
  const isNamed = (command: CommandSpec): boolean => {
    const place = words.indexOf(command.name);
    if (place < 0 || command === MAIN_COMMAND) return false;
    return positionals(words.slice(0, place + 1), specsOf(command))?.[0] === command.name;
  };
  return COMMANDS.find(isNamed) ?? MAIN_COMMAND;
}

export async function parseCommandLine(words: readonly string[], cwd?: string): Promise<Request> {
  const command = commandIn(words);
  const specs = specsOf(command);
  const cli = cac('gherkindoc');
  // The config file may stand in for arguments, so each command says itself what it lacks.
  const usage = command.usage.replace(/[<[](\w[\w.]*?)(\.\.\.)?[>\]]/g, '[$2$1]');
  const definition = cli.command(usage, command.summary);
  for (const [key, { help }] of specs) definition.option(`${flagOf(key)} <value>`, help);

  const rest = forCac(words, specs).slice(command.name ? 1 : 0);
  const { args, options } = fromCac(cli.parse(['', '', ...rest], { run: false }), specs);
  const { help, version, config, release, ...flags } = options;
  if (help) return { wants: 'help', command };
  if (version === true) return { wants: 'version', command };
  const extra = definition.args.at(-1)?.variadic ? undefined : args[definition.args.length];
  if (extra !== undefined) throw new UsageError(`one argument too many: "${extra}"`);

  const given = validated(flags);
  const formats = specs.get('format')?.choices;
  if (given.format && !formats?.includes(given.format)) {
    throw new UsageError(`--format must be one of ${formats?.join(', ')}`);
  }
  // `--raw-descriptions` is another spelling of `--descriptions`, and as a flag it wins.
  const spelt = flags.rawDescriptions ? { descriptions: 'rst' as const } : {};
  const configName = config as string | undefined;
  const read = async (): Promise<Configuration> => {
    let configured = await loadConfiguration(configName, cwd, given.encoding);
    // One config file serves all commands, so its format may be another command's.
    if (formats && configured.format && !formats.includes(configured.format)) {
      configured = { ...configured, format: undefined };
    }
    return { ...configured, ...spelt, ...given, cwd };
  };
  const invocation = {
    args,
    options: await read(),
    config: { files: configFiles(configName, cwd), reread: read },
    own: { version, release, from: given.from } as Invocation['own'],
  };
  return { wants: 'run', command, invocation };
}
