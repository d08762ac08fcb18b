/** Which files in the output folder this tool may replace or remove. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { PAGE_MARK, PRIVATE_FOLDER, shortHash } from '../model/page-names.js';
import { slashed } from '../read/paths.js';

/** What the runs on one input have written. It is stored as JSON in the private folder. */
export interface Manifest {
  readonly format: 1;
  /** The input, from the output folder, so that the project can be moved or cloned. */
  readonly input: string;
  readonly files: readonly string[];
}

export function emptyManifest(outputFolder: string, input: string): Manifest {
  return { format: 1, input: slashed(relative(outputFolder, input)), files: [] };
}

export function manifestName({ input }: Manifest): string {
  return `${PRIVATE_FOLDER}/run-${shortHash(input)}.json`;
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export function contentOf(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** A damaged manifest counts as none: pages are then known by their mark, and none is removed. */
export function readManifests(outputFolder: string): Manifest[] {
  const folder = join(outputFolder, PRIVATE_FOLDER);
  return namesIn(folder)
    .filter((name) => /^run-\w+\.json$/.test(name))
    .flatMap((name): Manifest[] => {
      try {
        const { input, files } = JSON.parse(readFileSync(join(folder, name), 'utf8'));
        const names = files.filter((file: unknown) => typeof file === 'string');
        return typeof input === 'string' ? [{ format: 1, input, files: names }] : [];
      } catch {
        return [];
      }
    });
}

export function isMarked(content: Buffer): boolean {
  return content.toString('utf8', 0, PAGE_MARK.length) === PAGE_MARK;
}

/** Whether sphinx-gherkindoc wrote this page for an input folder of that name. */
export function isPredecessorPage(content: Buffer, rootName: string): boolean {
  const text = content.toString('utf8').replaceAll('\r\n', '\n');
  if (text.startsWith('.. role:: gherkin-step-keyword\n')) return true;
  const contents = /\n\.\. toctree::\n {4}:maxdepth: -?\d+\n\n((?: {4}.+\n)*)$/.exec(text)?.[1];
  const isEntry = (line: string): boolean =>
    line.startsWith(`    ${rootName}.`) && /(?:-file|-toc|\.md)$/i.test(line);
  if (contents) return contents.trimEnd().split('\n').every(isEntry);
  return (
    /^.* Glossary\n=+\n\n(?:- :term:`|Group By\n)/.test(text) &&
    text.includes(`\n        | ${rootName}`)
  );
}
