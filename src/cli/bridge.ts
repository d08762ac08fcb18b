/**
 * `gherkindoc --sphinx-bridge`: serves one process of a Sphinx build. It greets with its release,
 * then answers each line of JSON with one; `bridge.py` is the caller.
 */

import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { generate } from '../api/generate.js';
import { configFiles, loadConfiguration } from '../config/config-file.js';
import type { Configuration, Options } from '../config/options.js';
import { settle } from '../config/settings.js';
import { validated } from '../config/validate.js';
import { Embedder, type EmbedRequest, type OutlineRequest } from '../embed/embedder.js';
import { keptNotice } from '../output/kept.js';
import { fileOfSource } from '../suite/members.js';
import { reasonOf, UsageError } from '../support/diagnostic.js';
import { isFile } from '../support/paths.js';
import { catalogLanguage } from '../support/words.js';
import { generateOptions } from './generate.js';
import { parseCommandLine } from './parse.js';
import { withheldNotice } from './print.js';

const PROTOCOL = 2;

type Run = { readonly words: readonly string[] } | { readonly options: Record<string, unknown> };

/** What conf.py says. It is the first line that arrives. */
interface Project {
  readonly runs: readonly Run[];
  readonly embedOptions: unknown;
  readonly language?: string;
  readonly python: string;
  readonly workFolder: string;
  readonly sourceFolder: string;
}

type Call =
  | { readonly open: Project }
  | { readonly generate: true }
  | { readonly outlines: OutlineRequest }
  | { readonly embed: EmbedRequest };

interface Session {
  saidWithheld?: boolean;
  readonly runs: readonly Options[];
  readonly embedder: Embedder;
}

export async function runBridge(version: string): Promise<number> {
  const write = process.stdout.write.bind(process.stdout);
  const send = (message: object): boolean => write(`${JSON.stringify(message)}\n`);
  // What a config file or a hook prints must not get among the answers.
  process.stdout.write = process.stderr.write.bind(process.stderr);

  send({ gherkindoc: version, protocol: PROTOCOL });
  let session: Session | undefined;
  for await (const line of createInterface({ input: process.stdin })) {
    try {
      const call: Call = JSON.parse(line);
      if ('open' in call) session = await open(call.open);
      send({ answer: session && !('open' in call) ? await answer(call, session) : null });
    } catch (error) {
      send({ error: reasonOf(error) });
    }
  }
  session?.embedder.close();
  // The extension waits for the end, which a timer in a config file would put off.
  return process.exit(0);
}

async function open(project: Project): Promise<Session> {
  const { runs: given, embedOptions, python, workFolder } = project;
  const docLanguage = catalogLanguage(project.language);
  const confFolder = enter(project.sourceFolder);
  const runs = await blaming('gherkin_generate', () =>
    Promise.all(
      given.map(async (run) => ({ python, docLanguage, ...(await optionsOf(run, confFolder)) })),
    ),
  );
  const defaults = validated(embedOptions, 'gherkin_embed_options');
  const embedder = await blaming('gherkin_embed_options', () =>
    Embedder.open({ python, docLanguage, ...defaults }, runs, workFolder),
  );
  return { runs, embedder };
}

/**
 * The command starts beside conf.py, which is given back. Paths count from the source folder, so
 * that one conf.py can build many versions, each from its own files.
 */
function enter(sourceFolder: string): string {
  const confFolder = process.cwd();
  process.chdir(sourceFolder);
  if (process.cwd() !== confFolder) {
    // A hook's module may lie beside conf.py.
    process.env.PYTHONPATH = [confFolder, process.env.PYTHONPATH].filter(Boolean).join(delimiter);
  }
  return confFolder;
}

async function answer(call: Exclude<Call, { open: Project }>, session: Session): Promise<object> {
  const { runs, embedder } = session;
  const ofLogs = (amount: number | undefined, setting: string): string[] => {
    if (!amount || session.saidWithheld) return [];
    session.saidWithheld = true;
    return [withheldNotice(`set the option publish to logs in ${setting}`)];
  };
  if ('outlines' in call) return embedder.outlines(withValidOptions(call.outlines));
  if ('embed' in call) {
    const embedded = await embedder.embed(withValidOptions(call.embed));
    return { ...embedded, notices: ofLogs(embedded.withheldLogs, 'gherkin_embed_options') };
  }
  const diagnostics = [];
  const notices = [];
  const featureFiles: Record<string, string> = {};
  for (const run of runs) {
    const result = await blaming('gherkin_generate', () => generate(run));
    diagnostics.push(result.diagnostics);
    const settings = settle(run);
    for (const { name, source } of result.pages) {
      const file = isFile(settings.input)
        ? settings.input
        : source && fileOfSource(settings, source);
      if (file) featureFiles[resolve(run.outputPath ?? '', name)] = file;
    }
    notices.push(keptNotice(result.kept, run.dryRun));
    notices.push(...ofLogs(result.counts.withheldLogs, 'gherkin_generate'));
  }
  return { diagnostics: diagnostics.flat(), notices: notices.filter(Boolean), featureFiles };
}

function withValidOptions<Request extends OutlineRequest>(request: Request): Request {
  return { ...request, options: validated(request.options) };
}

async function optionsOf(run: Run, confFolder: string): Promise<Options> {
  // It may hold a filter, so it must not be passed over. Its paths are read like those of conf.py.
  const besideConf = async (files: readonly string[], encoding?: string): Promise<Configuration> =>
    files.some(existsSync) ? {} : loadConfiguration(undefined, confFolder, encoding);
  if ('words' in run) {
    const request = await parseCommandLine(run.words);
    if (request.wants === 'run' && request.command.name === '') {
      const { options, config } = request.invocation;
      const shared = await besideConf(config?.files ?? [], options.encoding);
      return generateOptions({ ...request.invocation, options: { ...shared, ...options } });
    }
    throw new UsageError('only the options of the main command can be used here');
  }
  const { config, ...named } = run.options;
  const own = validated(named, 'conf.py');
  const name = config === undefined ? undefined : String(config);
  const configured = await loadConfiguration(name, process.cwd(), own.encoding);
  const options = { ...(await besideConf(configFiles(name), own.encoding)), ...configured, ...own };
  return generateOptions({ args: [], own: {}, options });
}

async function blaming<Result>(setting: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw new UsageError(`${setting}: ${reasonOf(error)}`);
  }
}
