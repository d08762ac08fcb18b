/** What the command learns from a Python process. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { startPython } from '../../src/book/child.js';
import { readMessages } from '../../src/book/messages.js';
import { PYTHON } from '../helpers/python.js';

const running = (code: string) => startPython(PYTHON, [PYTHON, '-c', code]);

test("a long message is whole although a fork's messages land inside it", async () => {
  const done = '\x1e{"page_done": true}\n';
  const pieces = ['noise\n', '\x1e{"warning": "a lo', done, done, 'ng one"}', done, '\n', done];
  const child = running(`print(${JSON.stringify(pieces.join(''))}, end="")`);
  const received: object[] = [];
  readMessages(child.process.stdout, (message: object) => received.push(message));
  assert.is(await child.ended, undefined);
  const page = { page_done: true };
  assert.equal(received, [page, page, page, { warning: 'a long one' }, page]);
});

const withSignals = process.platform === 'win32' ? test.skip : test;

withSignals('a command that is killed is reported with its signal', async () => {
  const child = running('import os; os.kill(os.getpid(), 9)');
  assert.is(await child.ended, 'it ended with SIGKILL');
});

test.run();
