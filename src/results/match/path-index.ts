/** Finds features by a path that was recorded in another folder, or on another system. */
import { posix } from 'node:path';
import type { Feature } from '../../suite/feature.js';
import { nameKey } from '../../suite/names.js';
import { append } from '../../support/collections.js';
import type { RecordedFeature } from '../recorded-run.js';
import type { ReportFormat } from '../report-format.js';

export interface PathMatch {
  /** The features that fit equally well. */
  readonly candidates: readonly Feature[];
  /** How much of the paths, from the end, is the same. */
  readonly depth: number;
}

/** No path has more folders and dots than this. */
const MAX_PARTS = 128;

export class PathIndex {
  /** By every ending of a feature's path. */
  private readonly endings = new Map<string, Feature[]>();
  /** By the endings that hold all of a feature's `source`. */
  private readonly wholes = new Map<string, Feature[]>();
  /** By a format's label for a feature, from each folder that a run may have started in. */
  private readonly labels = new Map<ReportFormat, Map<string, Feature[]>>();

  constructor(private readonly features: readonly Feature[]) {
    for (const feature of features) {
      const sourceDepth = partsOf(feature.source).length;
      const endings = new Set(endingsOf(feature).map((ending) => ending.toLowerCase()));
      for (const ending of endings) {
        append(this.endings, ending, feature);
        if (ending.split('/').length >= sourceDepth) append(this.wholes, ending, feature);
      }
    }
  }

  find({ format, uri, name }: RecordedFeature): PathMatch {
    if (format.featureLabel)
      return { candidates: this.labelled(format).get(nameKey(uri)) ?? [], depth: uri.length };
    const parts = partsOf(uri);
    const windows = /\\|^(?:file:\/*)?[a-z]:/i.test(uri);
    let otherCase: Feature[] = [];
    for (let depth = parts.length; depth > 0; depth--) {
      const ending = parts.slice(-depth).join('/');
      const whole = depth === parts.length;
      const fits = (feature: Feature): boolean => {
        if (!windows && !endingsOf(feature).includes(ending)) return false;
        // A bare file name, or paths that part above the ending, may be those of another file.
        const certain = depth > 1 && (whole || partsOf(feature.path).length <= depth);
        return certain || samePath(uri, feature) || hasName(feature, name);
      };
      const known = (whole ? this.endings : this.wholes).get(ending.toLowerCase()) ?? [];
      const candidates = known.filter(fits);
      if (candidates.length > 0) return { candidates, depth };
      if (otherCase.length === 0) otherCase = known.filter((feature) => hasName(feature, name));
    }
    // macOS ignores the case of a name too, but its paths do not show where they are from.
    return { candidates: otherCase, depth: 0 };
  }

  private labelled(format: ReportFormat): ReadonlyMap<string, Feature[]> {
    const known = this.labels.get(format);
    if (known) return known;
    const byLabel = new Map<string, Feature[]>();
    for (const feature of this.features) {
      const labels = endingsOf(feature).map((path) =>
        nameKey(format.featureLabel?.(path, feature) ?? path),
      );
      for (const label of new Set(labels)) append(byLabel, label, feature);
    }
    this.labels.set(format, byLabel);
    return byLabel;
  }
}

export function samePath(uri: string, feature: Feature): boolean {
  return partsOf(uri).join('/') === partsOf(feature.path).join('/');
}

export function hasName(feature: Feature, name: string): boolean {
  // Runners differ on what to call a feature with no name, or with a Markdown heading for one.
  return feature.name === '' || nameKey(feature.name) === nameKey(name.replace(/^#+ /, ''));
}

function endingsOf({ source, path }: Feature): string[] {
  return [partsOf(source), partsOf(path)].flatMap((parts) =>
    parts.map((_, start) => parts.slice(start).join('/')),
  );
}

export function partsOf(uri: string): string[] {
  const scheme = /^(?:file|classpath|jar):/i.exec(uri)?.[0];
  const path = scheme ? percentDecoded(uri.slice(scheme.length)) : uri;
  return posix
    .normalize(path.normalize('NFC').replaceAll('\\', '/'))
    .split('/')
    .filter((part) => part !== '' && part !== '.' && part !== '..')
    .slice(-MAX_PARTS);
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
