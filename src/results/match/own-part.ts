/** One report may cover several suites. Each result goes to the suite that it fits best. */
import { relative, resolve } from 'node:path';
import type { Feature } from '../../suite/feature.js';
import { ownSettings } from '../../suite/members.js';
import type { ReadOptions } from '../../suite/read-folder.js';
import { featureFiles, featuresOf, type MemberSuite } from '../../suite/suite.js';
import { append } from '../../support/collections.js';
import { realPath } from '../../support/paths.js';
import { excludedFiles, isExcludedFile } from '../formats/excluded-files.js';
import { listReports } from '../formats/report-list.js';
import type { Fingerprinter } from '../manual/sheet.js';
import type { RecordedCase, RecordedFeature, RecordedRun } from '../recorded-run.js';
import { SEVERAL_FIT } from './pair-names.js';
import { RunPairing } from './pair-runs.js';
import { partsOf } from './path-index.js';

export type OwnPart = (run: RecordedRun) => RecordedRun;

/** How well a result fits a suite. From `changed` on, the suite would show it on a scenario. */
const FIT = { otherPath: -1, none: 0, excludedFile: 1, file: 2, changed: 3, current: 4 };

/** For each part of a report: that of its file, and then that of each case. */
type Fits = readonly (readonly number[])[];

/** `input` is the folder that holds the suites. */
type Settings = Omit<ReadOptions, 'summaries'> & { readonly cwd: string; readonly input: string };

export async function ownParts(
  suites: readonly MemberSuite[],
  settings: Settings,
  fingerprintsOf: Fingerprinter,
): Promise<(suite: MemberSuite) => OwnPart> {
  const local = suites.filter(({ member }) => !member.siteUrl);
  const fileOf = (path: string): string => realPath(resolve(settings.cwd, path));
  const readers = new Map<string, Claimant[]>();
  const claimants = new Map(
    local.map((suite) => [suite, new Claimant(suite, local, settings.input, fingerprintsOf)]),
  );
  for (const [{ member }, claimant] of claimants) {
    const patterns = [member.results, member.rerun, member.history].flatMap((each) => each ?? []);
    for (const { path } of await listReports(patterns, settings.cwd, () => {}))
      append(readers, fileOf(path), claimant);
  }
  for (const claimant of new Set([...readers.values()].filter((all) => all.length > 1).flat()))
    await claimant.readExcluded(settings);

  return (suite) => (run) => {
    const own = claimants.get(suite);
    if (!own) return run;
    // Suites that read one folder have the same scenarios, so a result is that of both.
    const rivals = (readers.get(fileOf(run.path)) ?? []).filter(({ input }) => input !== own.input);
    const fits =
      rivals.length > 0 ? own.fitsOf(run) : run.features.map((part) => own.fitsByPath(part));
    return shareOf(
      run,
      fits,
      rivals.map((rival) => rival.fitsOf(run)),
    );
  };
}

function shareOf(run: RecordedRun, own: Fits, rivals: readonly Fits[]): RecordedRun {
  const shares = new Map(
    run.features.map((part, at): [RecordedFeature, RecordedFeature[]] => {
      const claim = (index: number): 'won' | 'contested' | 'lost' => {
        const fit = own[at]?.[index] ?? FIT.none;
        const best = Math.max(FIT.none, ...rivals.map((fits) => fits[at]?.[index] ?? FIT.none));
        return fit < best ? 'lost' : fit === best && fit >= FIT.changed ? 'contested' : 'won';
      };
      if (part.cases.length === 0) return [part, claim(0) === 'lost' ? [] : [part]];
      const won = part.cases.filter((_, index) => claim(index + 1) === 'won');
      if (won.length === part.cases.length) return [part, [part]];
      const contested = part.cases.filter((_, index) => claim(index + 1) === 'contested');
      // The report's counts are those of the whole part.
      const rest = { ...part, casesRun: undefined };
      const parts = [
        { ...rest, cases: won },
        { ...rest, cases: contested, isContested: true },
      ];
      return [part, parts.filter(({ cases }) => cases.length > 0)];
    }),
  );
  if ([...shares].every(([part, [share]]) => part === share)) return run;
  const failures = run.failures.flatMap((failure) => {
    const parts = failure.part && shares.get(failure.part);
    return parts ? parts.slice(0, 1).map((part) => ({ ...failure, part })) : failure;
  });
  return { ...run, features: [...shares.values()].flat(), failures, milliseconds: undefined };
}

class Claimant {
  readonly input: string;
  private readonly files: ReadonlySet<string>;
  private readonly isOwnPath: (uri: string) => boolean;
  private readonly fits = new Map<string, Fits>();
  private excluded: Feature[] = [];

  constructor(
    private readonly suite: MemberSuite,
    private readonly all: readonly MemberSuite[],
    around: string,
    private readonly fingerprintsOf: Fingerprinter,
  ) {
    this.input = suite.member.input;
    this.files = new Set(filesOf(suite));
    const pathsOf = (each: MemberSuite): string[] =>
      filesOf(each).map((file) => partsOf(relative(around, file)).join('/'));
    const [ownPaths, allPaths] = [new Set(pathsOf(suite)), new Set(all.flatMap(pathsOf))];
    const ownEndings = new Set([...this.files].flatMap(endingsOf));
    this.isOwnPath = (uri) => {
      const endings = endingsOf(uri);
      const longest = endings.find((ending) => allPaths.has(ending));
      return !longest || ownPaths.has(longest) || ownEndings.has(endings[0] ?? '');
    };
  }

  /** They claim their results too, or another suite would name those as matching nothing. */
  async readExcluded(settings: Settings): Promise<void> {
    const { unfiltered, member } = this.suite;
    const read = new Set(this.all.flatMap(filesOf));
    const files = await excludedFiles(unfiltered, this.input, read, ownSettings(settings, member));
    this.excluded = files.flatMap(({ feature }) => feature ?? []);
  }

  fitsByPath({ uri, cases }: RecordedFeature): number[] {
    return Array(cases.length + 1).fill(this.isOwnPath(uri) ? FIT.none : FIT.otherPath);
  }

  fitsOf(run: RecordedRun): Fits {
    const fits = this.fits.get(run.path) ?? this.match(run);
    this.fits.set(run.path, fits);
    return fits;
  }

  private match(run: RecordedRun): Fits {
    const parts = new Set(run.features.filter(({ uri }) => this.isOwnPath(uri)));
    const own = { ...run, features: [...parts] };
    const features = [...featuresOf(this.suite.unfiltered), ...this.excluded];
    const pairing = new RunPairing(features, [], [own], this.fingerprintsOf);
    const { strays } = pairing.add(own);
    const unfit = new Set(
      strays.filter(({ cause }) => cause !== SEVERAL_FIT).map(({ recorded }) => recorded),
    );
    const pairs = [...pairing.byFeature.values()].flat();
    const changed = new Set(
      pairs.filter(({ current }) => !current).map(({ recorded }) => recorded),
    );
    return run.features.map((part) => {
      if (!parts.has(part)) return this.fitsByPath(part);
      const ofFile = pairing.files.has(part)
        ? FIT.file
        : isExcludedFile(part, this.input, this.files)
          ? FIT.excludedFile
          : FIT.none;
      const ofCase = (each: RecordedCase): number => {
        // A row of a sheet that names its suite is read by that suite alone.
        if (each.sheetRow?.Suite) return FIT.none;
        return unfit.has(each) ? ofFile : changed.has(each) ? FIT.changed : FIT.current;
      };
      return [ofFile, ...part.cases.map(ofCase)];
    });
  }
}

function filesOf({ unfiltered }: MemberSuite): string[] {
  return featureFiles(unfiltered).map(({ file }) => file);
}

/** Longest first. */
function endingsOf(path: string): string[] {
  return partsOf(path).map((_, start, parts) => parts.slice(start).join('/'));
}
