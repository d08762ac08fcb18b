/** A PDF has no list beside it, so it carries its own digest, in a comment. */
import { digestOf } from '../markup/seal.js';

const LABEL = '%gherkindoc-digest';
const SEAL = new RegExp(`${LABEL} ([0-9a-f]{16})\n(?=startxref)`);

/** The comment follows every object and the table of their places, so no offset moves. */
export function sealedPdf(name: string, pdf: Buffer): Buffer {
  const at = pdf.lastIndexOf('startxref');
  const comment = Buffer.from(`${LABEL} ${digestOf(name, pdf)}\n`);
  return Buffer.concat([pdf.subarray(0, at), comment, pdf.subarray(at)]);
}

/** A viewer that saves a note appends it, and so leaves the seal in place. */
export function hasPdfSeal(pdf: Buffer): boolean {
  return pdf.includes(LABEL);
}

export function isSealedPdf(name: string, pdf: Buffer): boolean {
  const text = pdf.toString('latin1');
  const digest = SEAL.exec(text)?.[1];
  return !!digest && digest === digestOf(name, Buffer.from(text.replace(SEAL, ''), 'latin1'));
}
