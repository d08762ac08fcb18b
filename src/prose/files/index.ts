import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { shortHash } from '../../suite/page-names.js';
import type { Report } from '../../support/diagnostic.js';
import type { OutputFile } from '../../support/output-file.js';
import { decodeUrl, expandUrl, isLocalUrl, undefinedNameMessage } from '../../support/urls.js';
import type { Destination, Diagram, PageLinker, ProseContext, ProseResolver } from '../context.js';
import { Assets, safeName } from './assets.js';
import { Diagrams } from './diagrams.js';
import { type Located, locate, type Places } from './locate.js';
import { relocateMarkdownImages } from './markdown-images.js';
import { MISSING, relocateRstImages } from './rst-images.js';
import { type Found, SuiteFolder } from './suite-folder.js';

export interface ProseFilesOptions {
  /** The suite's folder, as an absolute path. */
  readonly root: string;
  readonly rootName: string;
  readonly whyWithheld?: (file: string) => string | undefined;
  readonly defines: ReadonlyMap<string, string>;
  readonly directives: boolean;
  readonly report: Report;
  readonly cwd: string;
  /** Sphinx looks here for an image of rST that the suite lacks. */
  readonly outputFolder?: string;
  /** A book has no Sphinx project around it, so all its images come from the suite. */
  readonly isBook?: boolean;
  readonly linkTo: PageLinker;
}

type Warn = (message: string) => void;

const EMBEDDED_IMAGE = /^data:image\/(png|jpeg|gif|webp);base64,([\w+/=-]+)$/i;

/** The disk side of prose: finds the files that it names, and gathers them for the output. */
export class ProseFiles implements ProseResolver {
  private readonly places: Places;
  private readonly assets: Assets;
  private readonly diagrams: Diagrams;
  private readonly nameCounts = new Map<string, number>();

  /** `beside` serves another suite of the same output folder. */
  constructor(
    private readonly options: ProseFilesOptions,
    beside?: ProseFiles,
  ) {
    const suite = new SuiteFolder(options.root, options.whyWithheld);
    this.places = { suite, cwd: options.cwd, defines: options.defines };
    this.assets = new Assets(options.rootName, beside?.assets);
    this.diagrams = new Diagrams(suite);
  }

  contextFor(file: string, path: string): ProseContext {
    return {
      defines: this.options.defines,
      directives: this.options.directives,
      report: (line, message) => this.warner(path, line)(message),
      image: (url, line) => this.image(url, file, this.warner(path, line)),
      link: (url, line, label) => this.link(url, label, file, this.warner(path, line)),
      diagram: (source, line) => this.diagram(source, file, this.warner(path, line)),
      uniqueName: (hint) => this.uniqueName(hint, file),
    };
  }

  files(): OutputFile[] {
    return this.assets.files();
  }

  /** A user's rST for a page in the output folder, with the paths of its images rewritten. */
  rstWithImages(text: string, file: string, path: string): string {
    return relocateRstImages(text, (url, line, fixed) => {
      const { root, outputFolder, isBook } = this.options;
      const isFromTop = url.startsWith('/');
      if ((isFromTop && !isBook) || !isLocalUrl(url)) return undefined;
      const warn = this.warner(path, line);
      const wanted = isFromTop ? join(root, url) : resolve(dirname(file), url);
      const isBesideOutput = !isBook && outputFolder && existsSync(resolve(outputFolder, url));
      const unfound = isBesideOutput ? undefined : MISSING;
      if (url.endsWith('.*') && !fixed) return this.everyFormat(url, wanted, file, warn) ?? unfound;
      const found = this.find(url, { candidates: [wanted] }, file, warn);
      if (!found) return unfound;
      if (!fixed) return this.assets.copy(found);
      if (this.assets.copyAs(isFromTop ? url.slice(1) : url, found)) return undefined;
      warn(`"${url}" cannot keep its path, nor change it in a table; use a substitution`);
      return isBook ? MISSING : undefined;
    });
  }

  /** A user's Markdown for the output folder. A path changes only where it cannot be kept. */
  markdownWithImages(text: string, file: string, path: string): string {
    return relocateMarkdownImages(text, (written, line) => {
      const { url, undefinedName } = expandUrl(written, this.options.defines);
      if (!isLocalUrl(url)) return url === written || undefinedName ? undefined : url;
      if (/^(?:[/#]|$)/.test(written)) return undefined;
      const found = this.find(
        written,
        locate(written, file, this.places),
        file,
        this.warner(path, line),
      );
      const isPlainPath = !/\$\{|:\/\/|[?#]/.test(written);
      if (!found || (isPlainPath && this.assets.copyAs(decodeUrl(written), found)))
        return undefined;
      return this.assets.copy(found);
    });
  }

  private warner(path: string, line: number): Warn {
    return (message) => this.options.report({ path, line, severity: 'warning', message });
  }

  private find(url: string, located: Located, from: string, warn: Warn): Found | undefined {
    const result = this.places.suite.find(located.candidates, from);
    if ('real' in result) return result;
    if (located.undefinedName) warn(undefinedNameMessage(located.undefinedName));
    else warn(`"${expandUrl(url, this.options.defines).url}" ${result.problem}`);
    return undefined;
  }

  private image(url: string, from: string, warn: Warn): string | undefined {
    if (/^data:/i.test(url)) {
      const [, format, data = ''] = EMBEDDED_IMAGE.exec(url) ?? [];
      if (!format)
        return void warn('an image in a data: URL must be PNG, JPEG, GIF or WebP in base64');
      return this.assets.write('image', format.toLowerCase(), Buffer.from(data, 'base64'));
    }
    const found = this.find(url, locate(url, from, this.places), from, warn);
    return found && this.assets.copy(found);
  }

  /** Sphinx's `logo.*` lets each builder choose among the formats. */
  private everyFormat(url: string, wanted: string, from: string, warn: Warn): string | undefined {
    const stem = basename(wanted, '.*');
    const formats = this.places.suite
      .files()
      .map((file) => resolve(file))
      .filter((file) => dirname(file) === dirname(wanted) && basename(file, extname(file)) === stem)
      .flatMap((file) => this.find(url, { candidates: [file] }, from, warn) ?? []);
    if (formats.length === 0) warn(`"${url}" matches no file in the suite`);
    return formats.map((found) => this.assets.copy(found))[0]?.replace(/\.\w+$/, '.*');
  }

  private link(url: string, label: string, from: string, warn: Warn): Destination | undefined {
    const located = locate(url, from, this.places);
    const { candidates, fragment, undefinedName } = located;
    const { linkTo } = this.options;
    for (const file of candidates) {
      const page = linkTo(file, undefined, label);
      if (page === undefined) continue;
      if (!fragment || !/\.feature(?:\.md)?$/i.test(file)) return { kind: 'page', rst: page };
      const rst = linkTo(file, decodeUrl(fragment), label) ?? linkTo(file, fragment, label);
      if (rst !== undefined) return { kind: 'page', rst };
      return void warn(`${basename(file)} has no scenario "${decodeUrl(fragment)}"`);
    }
    if (!undefinedName) {
      if (/^feature:/i.test(url)) return void warn(`"${url}" leads to no page of the suite`);
      // Only `feature://` is checked: a plain link may be written for another place, such as GitHub.
      if (/\.(?:feature|md)$/i.test(candidates[0] ?? '')) return undefined;
    }
    const found = this.find(url, located, from, warn);
    return found && { kind: 'file', name: this.assets.copy(found) };
  }

  private diagram(source: string, from: string, warn: Warn): Diagram {
    const picture = this.diagrams.picture(source, from);
    if (typeof picture !== 'string') return { name: this.assets.write('diagram', 'png', picture) };
    if (picture === 'failed') warn('ditaa could not draw this diagram, so it is shown as text');
    return { problem: picture };
  }

  private uniqueName(hint: string, file: string): string {
    const source = `${this.options.rootName}/${this.places.suite.keyOf(file)}`;
    const name = `${safeName(hint, 'section')}-${shortHash(source, 8)}`;
    const count = (this.nameCounts.get(name) ?? 0) + 1;
    this.nameCounts.set(name, count);
    return count > 1 ? `${name}-${count}` : name;
  }
}
