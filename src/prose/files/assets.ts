import { posix } from 'node:path';
import { shortHash } from '../../suite/page-names.js';
import type { OutputFile } from '../../support/output-file.js';
import { compareText } from '../../support/text.js';
import type { Found } from './suite-folder.js';

/** Sphinx would take a copy with one of these endings for a page. */
const PAGE_EXTENSION = /\.(?:rst|md)$/i;

/** Lower-case ASCII words, which mean nothing to rST, URLs, LaTeX or any file system. */
export function safeName(text: string, fallback: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().slice(0, 60);
  return plain.match(/[a-z0-9]+/g)?.join('-') ?? fallback;
}

/** The files that go to the output folder with the pages. */
export class Assets {
  private readonly folder: string;
  /** By name in lower case, as some file systems compare them. */
  private readonly taken: Map<string, OutputFile>;

  /** With `beside`, both draw on the same names, and either lists the files of both. */
  constructor(rootName: string, beside?: Assets) {
    this.taken = beside?.taken ?? new Map();
    const name = safeName(rootName, 'suite');
    // Suites whose names differ only in what `safeName` drops may share an output folder.
    const isExact = name === rootName.replaceAll('_', '-');
    this.folder = `${isExact ? rootName : `${name}-${shortHash(rootName, 6)}`}-assets`;
  }

  /** Names a copy after its source's path alone, so that no other file can change the name. */
  copy({ real, key }: Found): string {
    const { dir, name, ext } = posix.parse(key);
    const extension = /^\.[a-z0-9]{1,10}$/i.test(ext) ? ext.toLowerCase() : '';
    const ending = PAGE_EXTENSION.test(extension) ? `${extension}.txt` : extension;
    // The hash leaves out the extension, so the formats behind Sphinx's `logo.*` stay together.
    const stem = `${this.folder}/${safeName(name, 'file')}-${shortHash(`${dir}/${name}`, 8)}`;
    for (let attempt = 1; ; attempt++) {
      const candidate = `${stem}${attempt > 1 ? `-${attempt}` : ''}${ending}`;
      if (this.claim(candidate, real)) return candidate;
    }
  }

  /** Copies a file to the path that a text has for it, if that is free and in the output folder. */
  copyAs(path: string, { real }: Found): boolean {
    const name = posix.normalize(path);
    const isReserved = name.startsWith(`${this.folder}/`) || PAGE_EXTENSION.test(name);
    return !isReserved && !/^(?:\.\.\/|\/)|[\\:]/.test(name) && this.claim(name, real);
  }

  /** Adds a file that has no source on disk. Equal content gets the same name. */
  write(stem: string, extension: string, content: Uint8Array): string {
    const name = `${this.folder}/${stem}-${shortHash(content, 16)}.${extension}`;
    this.taken.set(name.toLowerCase(), { name, content });
    return name;
  }

  files(): OutputFile[] {
    return [...this.taken.values()].sort((a, b) => compareText(a.name, b.name));
  }

  private claim(name: string, copyFrom: string): boolean {
    const holder = this.taken.get(name.toLowerCase());
    if (holder) return holder.name === name && 'copyFrom' in holder && holder.copyFrom === copyFrom;
    this.taken.set(name.toLowerCase(), { name, copyFrom });
    return true;
  }
}
