/** The test results that embedded features show. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadSuite } from '../api/load-suite.js';
import { fingerprintsOf } from '../changes/fingerprint.js';
import type { Options } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { historyOf, type PastResults } from '../results/history/changes.js';
import { loadResults } from '../results/load.js';
import type { FeatureResults, RunResults } from '../results/results.js';
import { type FeatureFile, featureFiles, type Suite } from '../suite/suite.js';
import { groupBy } from '../support/collections.js';
import type { Diagnostic } from '../support/diagnostic.js';
import { memoized } from '../support/memoized.js';
import { realPath } from '../support/paths.js';
import { type Library, readingOf } from './library.js';

interface OwnResults {
  readonly results?: FeatureResults;
  readonly history?: readonly PastResults[];
}

interface Matched {
  /** By the real path of each file that took part. */
  readonly byFile: ReadonlyMap<string, OwnResults>;
  readonly problems: readonly Diagnostic[];
  readonly run: RunResults;
}

export interface FileResults extends OwnResults {
  /** Absent where the generated pages tell of it. */
  readonly run?: RunResults;
  /** In the reports. */
  readonly problems: readonly Diagnostic[];
}

export class EmbeddedResults {
  private attachmentFolder?: string;

  /** `runs` are the generator runs of the same build. */
  constructor(
    private readonly library: Library,
    private readonly runs: readonly Options[],
  ) {}

  /** From the reports that `options` name; else as the file's generated page has them. */
  async of(
    file: string,
    roots: readonly string[],
    options: Partial<Options>,
  ): Promise<FileResults> {
    const { results, rerun, history } = options;
    if (results?.length === 0) return { problems: [] };
    if (results) {
      const own = { ...readingOf(options), results, rerun, history };
      const isListed = (await this.library.files(roots, own)).has(file);
      const { byFile, problems, run } = await this.ofRoots(roots, own, isListed ? undefined : file);
      return { ...byFile.get(realPath(file)), problems, run };
    }
    // Each of several suites has its own reports.
    const runs = this.runs.flatMap(({ suites, ...run }) =>
      (suites ?? [{ name: '' }]).map(({ name: _, manifest, url, ...own }) => ({ ...run, ...own })),
    );
    for (const run of runs.filter((each) => each.results?.length)) {
      const found = (await this.ofRun(run)).byFile.get(realPath(file));
      // The run has reported its problems itself.
      if (found) return { ...found, problems: [] };
    }
    return { problems: [] };
  }

  /** Removes the files that were taken from the reports. */
  close(): void {
    if (this.attachmentFolder) rmSync(this.attachmentFolder, { recursive: true, force: true });
  }

  private readonly ofRun = memoized(async (run: Options) => {
    const settings = settle({ ...run, stepDefinitions: undefined });
    const suite = await loadSuite(settings, () => {});
    return this.match(suite, featureFiles(suite.unfiltered), settings);
  });

  /** All the roots are matched together, so that a result cannot go to a namesake in another. */
  private readonly ofRoots = memoized(
    async (roots: readonly string[], options: Partial<Options>, alone?: string) => {
      const all = [...(await this.library.files(roots, options)).values()];
      if (alone) all.push(await this.library.file(alone, roots, options));
      const settings = settle({ ...options, gherkinPath: '.' });
      const files = all.map(({ file }) => file);
      const matched = await this.match(all[0]?.suite as Suite, distinctSources(files), settings);
      // Results for other files are to be expected when one file is read alone.
      const problems = matched.problems.filter(({ severity }) => !alone || severity === 'error');
      const run = alone
        ? { ...matched.run, scope: { ...matched.run.scope, unmatched: [] } }
        : matched.run;
      return { ...matched, problems, run };
    },
  );

  private async match(suite: Suite, files: FeatureFile[], settings: Settings): Promise<Matched> {
    this.attachmentFolder ??= mkdtempSync(join(tmpdir(), 'gherkindoc-'));
    const problems: Diagnostic[] = [];
    const unfiltered = { ...suite.unfiltered, features: files, folders: [] };
    const run = await loadResults(
      { ...suite, unfiltered },
      settings,
      this.attachmentFolder,
      (problem) => void problems.push(problem),
      fingerprintsOf,
    );
    const { features, history } = run;
    const byFile = new Map(
      files.map(({ file, source }) => [
        realPath(file),
        { results: features.get(source) ?? new Map(), history: historyOf(source, history) },
      ]),
    );
    return { byFile, problems, run };
  }
}

/** Results are kept by `source`, which files under two roots of one name may share. */
function distinctSources(files: readonly FeatureFile[]): FeatureFile[] {
  const namesakes = groupBy(files, ({ source }) => source);
  return files.map((file) =>
    file.feature && namesakes.get(file.source)?.length !== 1
      ? { ...file, source: file.path, feature: { ...file.feature, source: file.path } }
      : file,
  );
}
