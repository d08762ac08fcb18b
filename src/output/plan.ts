/** Compares what a run made with what the output folder holds. It changes nothing. */
import { existsSync, lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Diagnostic } from '../model/diagnostic.js';
import type { OutputFile } from '../model/output.js';
import { PRIVATE_FOLDER } from '../model/page-names.js';
import { isInside, realPath } from '../read/paths.js';
import {
  contentOf,
  emptyManifest,
  isMarked,
  isPredecessorPage,
  type Manifest,
  namesIn,
  readManifests,
} from './ownership.js';

export interface Destination {
  /** Real paths. */
  readonly folder: string;
  readonly input: string;
  /** The folder's name in messages. */
  readonly path: string;
  /** How page names start. */
  readonly rootName: string;
  readonly force: boolean;
  /** False when part of the input could not be listed, so that no page is known to be stale. */
  readonly complete: boolean;
  /** Markdown files as sphinx-gherkindoc would have copied them: name and text. */
  readonly formerCopies: ReadonlyMap<string, string>;
}

export interface Plan {
  readonly changed: readonly OutputFile[];
  readonly stale: readonly string[];
  /** What this input's runs own before and after, and the other runs that lose files to this. */
  readonly before: Manifest;
  readonly after: Manifest;
  readonly displaced: readonly Manifest[];
  /** With an error among them, the plan must not be carried out. */
  readonly diagnostics: readonly Diagnostic[];
}

export function bytesOf(file: OutputFile): Buffer | undefined {
  return 'content' in file ? Buffer.from(file.content) : contentOf(file.copyFrom);
}

export function planOutput(files: readonly OutputFile[], destination: Destination): Plan {
  const { folder, input, path, force, rootName } = destination;
  const fresh = emptyManifest(folder, input);
  const manifests = readManifests(folder);
  const before = manifests.find((manifest) => manifest.input === fresh.input) ?? fresh;
  const others = manifests.filter((manifest) => manifest !== before);
  const owners = new Map(others.flatMap((other) => other.files.map((name) => [name, other])));
  const known = new Set([...before.files, ...owners.keys()]);
  const wanted = new Set(files.map(({ name }) => name));
  const staysInside = insideTest(folder);
  const diagnostics: Diagnostic[] = [];
  const note = (name: string, severity: Diagnostic['severity'], message: string, hint?: string) =>
    diagnostics.push({ path: `${path}/${name}`, severity, message, hint });

  const isOurs = (name: string, content: Buffer): boolean =>
    name.endsWith('.rst')
      ? isMarked(content) ||
        /-(?:file|toc)\.rst$/.test(name) ||
        isPredecessorPage(content, rootName)
      : known.has(name) ||
        name.startsWith(`${PRIVATE_FOLDER}/`) ||
        destination.formerCopies.get(name) === content.toString();

  if (!staysInside(`${PRIVATE_FOLDER}/x`)) note(PRIVATE_FOLDER, 'error', LEADS_OUTSIDE);
  const changed = files.filter((file) => {
    const { name } = file;
    if (!staysInside(name)) return note(name, 'error', LEADS_OUTSIDE) && false;
    const existing = contentOf(join(folder, name));
    if (existing && bytesOf(file)?.equals(existing)) return false;
    const owner = owners.get(name);
    if (!force && isTaken(join(folder, name)) && !(existing && isOurs(name, existing))) {
      const hint = 'choose another name or folder, or pass --force to overwrite it';
      note(name, 'error', 'gherkindoc did not write this file, so nothing was written', hint);
    } else if (owner && name.endsWith('.rst') && existsSync(join(folder, owner.input))) {
      const hint = 'give each run its own -N and -G, or its own output folder';
      note(name, 'warning', `this replaces the page of the run on ${owner.input}`, hint);
    }
    return true;
  });

  const unwanted = before.files.filter((name) => !wanted.has(name) && !owners.has(name));
  const stale = destination.complete
    ? [...new Set([...unwanted, ...leftovers(destination, wanted, known)])].filter((name) => {
        const content = staysInside(name) ? contentOf(join(folder, name)) : undefined;
        // A page that lost its mark has been taken over by the user.
        return content && (!name.endsWith('.rst') || !known.has(name) || isMarked(content));
      })
    : [];
  return {
    changed,
    stale,
    before,
    after: { ...fresh, files: [...wanted, ...(destination.complete ? [] : unwanted)].sort() },
    displaced: others
      .filter((other) => other.files.some((name) => wanted.has(name)))
      .map((other) => ({ ...other, files: other.files.filter((name) => !wanted.has(name)) })),
    diagnostics,
  };
}

const LEADS_OUTSIDE = 'this path leads out of the output folder, so nothing was written';

function isTaken(file: string): boolean {
  try {
    return Boolean(lstatSync(file));
  } catch {
    return false;
  }
}

function insideTest(folder: string): (name: string) => boolean {
  const verdicts = new Map<string, boolean>();
  return (name) => {
    const parent = dirname(join(folder, name));
    if (!verdicts.has(parent)) verdicts.set(parent, isInside(folder, realPath(parent)));
    return verdicts.get(parent) ?? false;
  };
}

/** What sphinx-gherkindoc wrote for this input and no run makes any more. */
function leftovers(
  { folder, rootName, formerCopies }: Destination,
  wanted: ReadonlySet<string>,
  known: ReadonlySet<string>,
): string[] {
  return namesIn(folder).filter((name) => {
    if (wanted.has(name) || known.has(name) || !name.startsWith(`${rootName}.`)) return false;
    const content = contentOf(join(folder, name));
    if (!content || isMarked(content)) return false;
    if (/-(?:file|toc)\.rst$/.test(name)) return isPredecessorPage(content, rootName);
    return formerCopies.get(name) === content.toString();
  });
}
