/** One report may cover several suites. Each takes only what is not plainly another's. */
import { relative } from 'node:path';
import { featureFiles, type MemberSuite } from '../../suite/suite.js';
import type { RecordedRun } from '../recorded-run.js';
import { partsOf } from './path-index.js';

export type OwnPart = (run: RecordedRun) => RecordedRun;

/** `around` is the folder that holds the suites. */
export function ownPartFor(own: MemberSuite, all: readonly MemberSuite[], around: string): OwnPart {
  const filesOf = ({ member, unfiltered }: MemberSuite): string[] =>
    member.siteUrl ? [] : featureFiles(unfiltered).map(({ file }) => file);
  const pathsOf = (suite: MemberSuite): string[] =>
    filesOf(suite).map((file) => partsOf(relative(around, file)).join('/'));
  const [ownPaths, allPaths] = [new Set(pathsOf(own)), new Set(all.flatMap(pathsOf))];
  const ownEndings = new Set(filesOf(own).flatMap(endingsOf));
  const isOwn = (uri: string): boolean => {
    const endings = endingsOf(uri);
    const longest = endings.find((ending) => allPaths.has(ending));
    return !longest || ownPaths.has(longest) || ownEndings.has(endings[0] ?? '');
  };
  return (run) => ({ ...run, features: run.features.filter(({ uri }) => isOwn(uri)) });
}

/** Longest first. */
function endingsOf(path: string): string[] {
  return partsOf(path).map((_, start, parts) => parts.slice(start).join('/'));
}
