/** From a URL in prose to the paths that it may mean, the likeliest first. */
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { decodeUrl, expandUrl } from '../../support/urls.js';
import type { SuiteFolder } from './suite-folder.js';

export interface Places {
  readonly suite: SuiteFolder;
  readonly cwd: string;
  readonly defines: ReadonlyMap<string, string>;
}

export interface Located {
  readonly candidates: readonly string[];
  /** What follows `#`, or the `:` after a feature's path, still percent-encoded. */
  readonly fragment?: string;
  /** A `${name}` that has no value, and that the file's name could not make up for. */
  readonly undefinedName?: string;
}

export function locate(written: string, from: string, { suite, cwd, defines }: Places): Located {
  const { url, undefinedName } = expandUrl(written, defines);
  const [, scheme = '', rest = ''] = /^(?:(asset|feature):\/\/)?(.*)$/is.exec(url) ?? [];
  const cut = rest.search(/#|(?<=\.feature(?:\.md)?):/);
  const fragment = cut < 0 ? undefined : rest.slice(cut + 1) || undefined;
  const path = (cut < 0 ? rest : rest.slice(0, cut)).replace(/\?.*/s, '');
  // A file's name may itself hold `%`, `?` or `#`.
  const spellings = [...new Set([decodeUrl(path), path, rest])];

  if (undefinedName) {
    const name = basename(decodeUrl(path));
    const namesakes = suite.files().filter((file) => basename(file) === name);
    if (namesakes.length !== 1) return { candidates: [], undefinedName };
    return { candidates: namesakes.map((file) => resolve(file)), fragment };
  }

  const { root } = suite;
  const here = dirname(from);
  const pathsFor = (name: string): string[] => {
    // FeatureBook counts both of its schemes from the top of the suite.
    if (/^asset$/i.test(scheme)) return [join(root, name), join(root, 'assets', name)];
    if (scheme) return [root, here, dirname(root)].map((folder) => join(folder, name));
    if (isAbsolute(name)) return [join(root, name), resolve(name)];
    // LivingDoc's links to features start with the project's name.
    if (url === written && /\.feature$/i.test(name))
      return [here, ...foldersAbove(root)].map((folder) => join(folder, name));
    // A value from the command line may count from the working folder.
    return (url === written ? [here] : [here, root, cwd]).map((folder) => join(folder, name));
  };
  const paths = spellings.flatMap(pathsFor).map((each) => resolve(each));
  const implied = /^feature$/i.test(scheme) ? paths.map((each) => `${each}.feature`) : [];
  return { candidates: [...new Set([...paths, ...implied])], fragment };
}

function foldersAbove(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [] : [parent, ...foldersAbove(parent)];
}
