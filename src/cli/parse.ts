import { cac } from 'cac';
import { loadConfiguration } from '../api/config-file.js';
import { flagOf } from '../api/option-table.js';
import { validated } from '../api/validate.js';
import { UsageError } from '../model/diagnostic.js';
import { forCac, fromCac } from './arguments.js';
import {
  COMMANDS,
  type CommandSpec,
  type Invocation,
  MAIN_COMMAND,
  sectionsOf,
} from './commands.js';

export type Request =
  | { readonly wants: 'help' | 'version'; readonly command: CommandSpec }
  | { readonly wants: 'run'; readonly command: CommandSpec; readonly invocation: Invocation };

export async function parseCommandLine(words: readonly string[], cwd?: string): Promise<Request> {
  const command = COMMANDS.find(({ name }) => name && name === words[0]) ?? MAIN_COMMAND;
  const specs = new Map(sectionsOf(command).flatMap(([, options]) => Object.entries(options)));
  const cli = cac('gherkindoc');
  // The config file may stand in for arguments, so each command says itself what it lacks.
  const usage = command.usage.replace(/[<[](\w[\w.]*?)(\.\.\.)?[>\]]/g, '[$2$1]');
  const definition = cli.command(usage, command.summary);
  for (const [key, { help }] of specs) definition.option(`${flagOf(key)} <value>`, help);

  const rest = forCac(words.slice(command.name ? 1 : 0), specs);
  const { args, options } = fromCac(cli.parse(['', '', ...rest], { run: false }), specs);
  const { help, version, config, release, ...flags } = options;
  if (help) return { wants: 'help', command };
  if (version === true) return { wants: 'version', command };
  const extra = definition.args.at(-1)?.variadic ? undefined : args[definition.args.length];
  if (extra !== undefined) throw new UsageError(`one argument too many: "${extra}"`);

  const configured = await loadConfiguration(config as string | undefined, cwd);
  // `--raw-descriptions` is another spelling of `--descriptions`, and as a flag it wins.
  const spelt = flags.rawDescriptions ? { descriptions: 'rst' as const } : {};
  const invocation = {
    args,
    options: { ...configured, ...spelt, ...validated(flags), cwd },
    own: { version, release } as Invocation['own'],
  };
  return { wants: 'run', command, invocation };
}
