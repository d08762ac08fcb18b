/** Changes as plain data, for `--format json` and the API. */
import { posix } from 'node:path';
import { FEATURE_FILE } from '../suite/discover.js';
import { idsOf } from '../suite/ids.js';
import type { FileNames } from '../suite/suite.js';
import {
  type Aspect,
  type ChangeType,
  type ComparedBlock,
  type Comparison,
  type Located,
  latest,
  latestDocument,
  type UncomparedFile,
} from './changes.js';

export interface BlockRecord {
  /** As the user would type it from the working folder. */
  readonly path: string;
  readonly name: string;
  readonly line: number;
  /** The name of the rule that it stands in. */
  readonly rule?: string;
}

/** Its path, name and line are the new ones, where there are any. */
export interface ChangeRecord extends BlockRecord {
  readonly change: ChangeType;
  readonly kind: ComparedBlock['kind'] | 'document';
  readonly id?: string;
  /** All that differs, for a block that both versions have. */
  readonly aspects?: readonly (Aspect | 'text')[];
  readonly old?: BlockRecord;
  /** For a background or a moved rule: the scenarios whose steps it alters. */
  readonly affects?: readonly BlockRecord[];
  /** For a file that was not compared: the version in which it cannot be read. */
  readonly unreadable?: UncomparedFile['unreadable'];
}

export function changeRecords({ changes, documents, uncompared }: Comparison): ChangeRecord[] {
  const compared = changes.map((change): ChangeRecord => {
    const { type, before, after, aspects, affects } = change;
    const { block } = latest(change);
    const [id] = idsOf(block);
    return {
      change: type,
      kind: block.kind,
      ...blockRecord(latest(change)),
      ...(id && { id }),
      ...(before && after && { aspects, old: blockRecord(before) }),
      ...((block.kind === 'background' || affects.length > 0) && {
        affects: affects.map(blockRecord),
      }),
    };
  });
  const texts = documents.map((change): ChangeRecord => {
    const { type, before, after, aspects } = change;
    return {
      change: type,
      kind: 'document',
      ...fileRecord(latestDocument(change)),
      ...(before && after && { aspects, old: fileRecord(before) }),
    };
  });
  const unknown = uncompared.map(
    (file): ChangeRecord => ({
      change: 'changed',
      kind: FEATURE_FILE.test(file.path) ? 'feature' : 'document',
      ...fileRecord(file),
      unreadable: file.unreadable,
    }),
  );
  return [...compared, ...texts, ...unknown];
}

function fileRecord({ path }: Pick<FileNames, 'path'>): BlockRecord {
  return { path, name: posix.basename(path), line: 1 };
}

function blockRecord({ feature, rule, block }: Located): BlockRecord {
  return {
    path: feature.path,
    name: block.name,
    line: block.line,
    ...(rule && { rule: rule.name }),
  };
}
