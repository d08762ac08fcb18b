/**
 * A file as part of an alias, for reports that have a path but no lines. The recorded path must be
 * an ending of the feature's, or end with the feature's path from the input folder's name. With
 * the same title, its path below that folder is enough.
 */
import type { Feature } from '../../suite/feature.js';

/** Divides a path into its folders and its file. */
export type Split = (path: string) => string[];

const atSlashes: Split = (path) => path.split(/[\\/]/);

export function writtenFileLabels({ name, path, source }: Feature, split = atSlashes): string[] {
  const below = split(source.slice(source.indexOf('/') + 1)).join('/');
  const endings = new Set([path, source].flatMap((each) => endingsOf(split(each))));
  return [
    `source/${split(source).join('/')}`,
    `below/${below}`,
    ...[...endings].map((ending) => `ending/${ending}`),
    `titled/${below}/${name}`,
    // A reader takes such a title for a path.
    ...(name.endsWith('.feature') ? [`below/${split(name).join('/')}`] : []),
  ];
}

/** The most exact first. */
export function recordedFileLabels(path: string, title?: string, split = atSlashes): string[] {
  const endings = endingsOf(split(path));
  return [
    `below/${endings[0]}`,
    `ending/${endings[0]}`,
    ...endings.map((ending) => `source/${ending}`),
    ...(title === undefined ? [] : endings.map((ending) => `titled/${ending}/${title}`)),
  ];
}

/** The longest first. */
function endingsOf(parts: readonly string[]): string[] {
  const named = parts.filter((part) => !/^\.*$/.test(part));
  return named.map((_, start) => named.slice(start).join('/'));
}
