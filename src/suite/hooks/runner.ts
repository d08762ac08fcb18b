/** The program that calls JavaScript hooks. `child.ts` describes what it reads and writes. */
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import { importModule } from '../../support/import-module.js';
import { resolveTyped } from '../../support/paths.js';
import type { Job } from './child.js';

// Waits for each line to leave, since the next hook may block the process.
const send = (event: object): Promise<unknown> =>
  new Promise((sent) => process.stdout.write(`\n\x1e${JSON.stringify(event)}\n`, sent));

// Without this, a promise that never settles would end the process instead of timing out.
setInterval(() => process.stdout.write(''), 1000);

// In a thread of its own, since a hook may hold this one for ever.
const END_WITH_PARENT = `setInterval(() => {
  if (process.ppid !== ${process.ppid}) process.kill(process.pid, 'SIGKILL');
}, 200)`;
new Worker(END_WITH_PARENT, { eval: true });

try {
  const [jobs] = await once(createInterface({ input: process.stdin }), 'line');
  for (const [start, { target, encoding, inputs }] of (JSON.parse(jobs) as Job[]).entries()) {
    await send({ start });
    const [, file = '', name = 'default'] = /^(.*?)(?::([^:\\/]+))?$/.exec(String(target)) ?? [];
    const hook = (await importModule(resolveTyped('.', file), file, encoding))[name];
    if (typeof hook !== 'function') throw new Error(`${file} exports no function "${name}"`);
    await send({ loaded: true });
    for (const input of inputs) await send({ answer: String((await hook(input)) || '') });
  }
  await send({ done: true });
} catch (error) {
  await send({ error: error instanceof Error ? error.message : String(error) });
}
process.exit();
