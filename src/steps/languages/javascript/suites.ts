/** Tells apart the JavaScript suites of one tree, each of which loads its own steps. */
import { posix } from 'node:path';
import { groupBy } from '../../../support/collections.js';
import type { StepDefinition } from '../../definitions.js';
import { suiteOf } from '../nearness.js';
import type { Project } from '../reader.js';
import { names, type Profile, profilesAround, SETTINGS } from './settings.js';

/** A file, with the files and the packages that it imports. */
export interface Importer {
  readonly files: readonly string[];
  readonly packages: readonly string[];
}

/** How sure it is that a feature's run loads a file. The surest definitions of a step are taken. */
export const Standing = { Never: 0, Perhaps: 1, Likely: 2, Surely: 3 } as const;

export class Suites {
  private readonly named = new Map<Profile, string[]>();
  private readonly patterns: Map<string, string[]>;

  constructor(
    private readonly importers: ReadonlyMap<string, Importer>,
    definitions: readonly StepDefinition[],
    private readonly project: Project,
  ) {
    const known = definitions.filter(({ unknown, scopes }) => !unknown && !scopes);
    const byFile = groupBy(known, ({ path }) => path);
    this.patterns = new Map(
      [...byFile].map(([path, all]) => [path, all.map(({ pattern }) => pattern)]),
    );
  }

  standingOf({ path }: StepDefinition, feature: string): number {
    const { project } = this;
    const standings = project.once(`standings ${feature}`, () => {
      const profiles = profilesAround([feature], project);
      const own = profiles.filter(({ features }) =>
        names(features, project.pathOf(feature), project),
      );
      // The features of one folder mostly share their profiles.
      const key = `standings ${project.pathOf(feature, '..')} ${own.map((each) => profiles.indexOf(each))}`;
      return project.once(key, () => this.standingsFor(feature, profiles, own));
    });
    return standings.get(path) ?? Standing.Likely;
  }

  /** Profiles may run the same features with different steps, as for a browser and an API. */
  loadsBoth(path: string, other: string): boolean {
    const { project } = this;
    return project.once(`both ${path}\0${other}`, () => {
      const sets = profilesAround([path, other], project).map((each) => this.namedBy([each]));
      const [first = [], second = []] = [path, other].map((file) =>
        sets.filter((set) => set.has(file)),
      );
      return first.length === 0 || second.length === 0 || first.some((set) => second.includes(set));
    });
  }

  private namedBy(profiles: readonly Profile[]): Set<string> {
    const lists = profiles.map((profile) => {
      const list =
        this.named.get(profile) ??
        [...this.importers.keys()].filter((path) => names(profile.code, path, this.project));
      this.named.set(profile, list);
      return list;
    });
    return new Set(lists.flat());
  }

  private standingsFor(
    feature: string,
    profiles: readonly Profile[],
    own: readonly Profile[],
  ): Map<string, number> {
    const { project, patterns } = this;
    const files = [...this.importers.keys()];
    const general = profiles.filter(({ features }) => features.length === 0);
    const others = profiles.filter((each) => !own.includes(each) && !general.includes(each));
    const [named, allowed, elsewhere] = [
      this.namedBy(own),
      this.namedBy(general),
      this.namedBy(others),
    ];
    const isNear = (path: string): boolean =>
      project.holds(suiteOf(path, project), feature) &&
      !(named.size > 0 && elsewhere.has(path) && !named.has(path));
    const near = this.withImports(files.filter(isNear));
    const reached = this.withImports([...near, ...named, ...allowed]);
    const words = new Set(
      [
        ...[...reached].flatMap((path) => this.importers.get(path)?.packages ?? []),
        ...[...own, ...general].flatMap(({ path, code }) =>
          code
            .filter((each) => /node_modules|@/.test(each))
            .map((each) => posix.relative(posix.dirname(path), each)),
        ),
      ].flatMap((name) => name.split(/[/@~#]/)),
    );

    const home = project.nearestWith(SETTINGS, feature);
    const ownPatterns = new Set([...near].flatMap((path) => patterns.get(path) ?? []));
    // One run cannot use a pattern that is defined twice.
    const rivals = new Set(
      files
        .filter(
          (path) => !near.has(path) && patterns.get(path)?.some((each) => ownPatterns.has(each)),
        )
        .map((path) => suiteOf(path, project)),
    );
    const standingOf = (path: string): number => {
      const isOutside = home !== undefined && !project.holds(home, path);
      const isNamed = named.size > 0 ? named.has(path) : !isOutside;
      if (near.has(path)) return isNamed ? Standing.Surely : Standing.Likely;
      const isApart = named.size > 0 || isOutside || rivals.has(suiteOf(path, project));
      const mayBeLoaded =
        reached.has(path) || this.aliasesOf(path, feature).some((each) => words.has(each));
      return isApart && !mayBeLoaded && ownPatterns.size > 0 ? Standing.Never : Standing.Perhaps;
    };
    return new Map([...patterns.keys()].map((path) => [path, standingOf(path)]));
  }

  private withImports(start: readonly string[]): Set<string> {
    const all = new Set(start);
    for (const path of all) for (const each of this.importers.get(path)?.files ?? []) all.add(each);
    return all;
  }

  /** The words by which a workspace or a path alias may stand for a file, seen from a feature. */
  private aliasesOf(path: string, feature: string): string[] {
    const folders = this.project.above(path).filter((each) => !this.project.holds(each, feature));
    return folders.flatMap((folder) => [
      posix.basename(folder),
      ...(/"name"\s*:\s*"(?:.*?\/)?(.*?)"/
        .exec(this.project.peek(`${folder}/package.json`))
        ?.slice(1) ?? []),
    ]);
  }
}
