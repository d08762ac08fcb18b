/** The files of several suites. A text may use those of its own suite, and none around it. */
import { dirname } from 'node:path';
import type { Folder } from '../../suite/suite.js';
import type { OutputFile } from '../../support/output-file.js';
import { isInside } from '../../support/paths.js';
import type { ProseContext, ProseResolver } from '../context.js';
import { ProseFiles, type ProseFilesOptions } from './index.js';

export class SuitesFiles implements ProseResolver {
  private readonly byRoot = new Map<string, ProseFiles>();
  private readonly innermostFirst: readonly Folder[];

  constructor(
    suites: readonly Folder[],
    private readonly options: ProseFilesOptions,
  ) {
    this.innermostFirst = suites.toSorted((a, b) => b.file.length - a.file.length);
  }

  contextFor(file: string, path: string): ProseContext {
    return this.of(file).contextFor(file, path);
  }

  rstWithImages(text: string, file: string, path: string): string {
    return this.of(file).rstWithImages(text, file, path);
  }

  markdownWithImages(text: string, file: string, path: string): string {
    return this.of(file).markdownWithImages(text, file, path);
  }

  files(): OutputFile[] {
    const [first] = this.byRoot.values();
    return first?.files() ?? [];
  }

  /** The preamble may lie in no suite, and then has its own folder. */
  private of(file: string): ProseFiles {
    const suite = this.innermostFirst.find((each) => isInside(each.file, file));
    const place = { root: suite?.file ?? dirname(file), rootName: suite?.name ?? 'preamble' };
    const [first] = this.byRoot.values();
    const own = this.byRoot.get(place.root) ?? new ProseFiles({ ...this.options, ...place }, first);
    this.byRoot.set(place.root, own);
    return own;
  }
}
