/** Reads what a run of Sphinx reports; see `messages.py`. */
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

const OPENING = '\x1e{';

/** A long message is written in pieces, and a fork's short one can land between two of them. */
export function readMessages<T>(input: Readable, receive: (message: T) => void): void {
  let interrupted = '';
  createInterface({ input }).on('line', (rest) => {
    const line = interrupted + rest;
    const start = line.lastIndexOf(OPENING);
    interrupted = line.slice(0, Math.max(start, 0));
    if (start >= 0) receive(JSON.parse(line.slice(start + 1)));
  });
}
