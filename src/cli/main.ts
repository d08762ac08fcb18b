#!/usr/bin/env node
import { reasonOf, UsageError } from '../support/diagnostic.js';
import { helpText } from './commands.js';
import { parseCommandLine } from './parse.js';
import { printable } from './print.js';
import { version } from './version.js';

async function run(words: readonly string[]): Promise<number> {
  if (words[0] === '--sphinx-bridge') return (await import('./bridge.js')).runBridge(version());
  const request = await parseCommandLine(words);
  if (request.wants === 'run') return (await request.command.load())(request.invocation);
  console.log(request.wants === 'help' ? helpText(request.command) : `gherkindoc ${version()}`);
  return 0;
}

// A reader such as `head` may close the pipe early, which is no failure.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  console.error(printable(`gherkindoc: ${reasonOf(error)}`));
  if (error instanceof UsageError) console.error('Run "gherkindoc --help" for the usage.');
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
