/** The one step that decides what may be published. Writers are handed nothing else. */

import { dirname, join, relative, resolve } from 'node:path';
import type { Change, Comparison, Located } from '../changes/changes.js';
import { buildGlossary } from '../glossary/build.js';
import type { CodeFile, Glossary } from '../glossary/glossary.js';
import { withUsesInOrder } from '../glossary/use-order.js';
import type { Coverage } from '../requirements/requirements.js';
import { publishedCases, publishedResults, withheldLogsOfRun } from '../results/published.js';
import type { FeatureResults, RunResults } from '../results/results.js';
import { WHOLE_FEATURE } from '../results/results.js';
import type { DefinitionMatches } from '../steps/definitions.js';
import type { LinkedSuite } from '../steps/link.js';
import type { Block, Feature } from '../suite/feature.js';
import { hiddenPaths, withAt } from '../suite/filter.js';
import type { Links } from '../suite/links.js';
import { withOtherSites } from '../suite/members.js';
import { featuresInOrder } from '../suite/reading-order.js';
import {
  type FeatureFile,
  type Folder,
  featureFiles,
  featuresOf,
  type PublishedSuite,
  type Suite,
  type TextFile,
} from '../suite/suite.js';
import { allBlocks, backgroundSteps, scenariosOf, stepHolders } from '../suite/walk.js';
import { readText } from '../support/decode.js';
import type { Report } from '../support/diagnostic.js';
import { isInside, realPath, resolveTyped, slashed } from '../support/paths.js';
import { pairsOf } from '../support/text.js';
import type { Known } from './known.js';
import { Redaction, type ShownParts } from './redaction.js';
import { shownBrokenText, shownText } from './shown-text.js';

/** All that the pages and the exports may show. */
export interface Published {
  readonly suite: PublishedSuite;
  readonly links: Links;
  readonly results?: RunResults;
  readonly coverage?: Coverage;
  readonly changes?: Comparison;
  readonly preamble?: TextFile;
  readonly topics: readonly [name: string, words: string][];
  readonly glossary?: Glossary;
  /** By the path of their definitions. */
  readonly stepCode: ReadonlyMap<string, CodeFile>;
}

export interface Choices extends ShownParts {
  readonly publish?: readonly ('code' | 'logs')[];
  readonly stepGlossaryName?: string;
  readonly glossaryExact?: boolean;
  readonly groupStepGlossary?: boolean;
  readonly preamble?: string;
  readonly topic?: readonly string[];
  readonly cwd: string;
  readonly encoding?: string;
}

export function choosePublished(known: Known, choices: Choices, report: Report): Published {
  const redaction = new Redaction(choices, known.suite.descriptions === 'markdown');
  const suite = publishedSuite(known.suite, choices, redaction);
  const ofShown = known.results && withShownFilter(ofShownCases(known.results, known.suite), suite);
  const results = ofShown && publishedResults(ofShown, withLogs(choices));
  // A manifest's steps stay on its own site.
  const isPortal = known.suite.members?.every(({ member }) => member.siteUrl);
  const matches = choices.stepGlossaryName ? publishedMatches(known, redaction) : undefined;
  return {
    suite,
    links: known.links,
    results,
    coverage: known.coverage && publishedCoverage(known.coverage, redaction),
    changes: known.changes && publishedChanges(known.changes, known.suite, redaction),
    preamble: readPreamble(choices, report),
    topics: pairsOf(
      choices.topic?.map((each) => (each.includes('=') ? each : `${each}=`)),
      '--topic',
    ),
    glossary:
      choices.stepGlossaryName && !isPortal
        ? glossaryOf(suite, matches, results, choices)
        : undefined,
    stepCode: stepCodeOf(suite, matches, choices),
  };
}

export interface Counts {
  readonly features: number;
  readonly scenarios: number;
  readonly steps: number;
  /** The traces, logs and attachments that only `publish: ['logs']` shows. Absent with none. */
  readonly withheldLogs?: number;
}

export function countsOf({ suite, results }: Pick<Published, 'suite' | 'results'>): Counts {
  const features = featuresOf(withOtherSites(suite.root));
  const blocks = features.flatMap((feature) => [...stepHolders(feature)].map(({ block }) => block));
  const withheldLogs = results && withheldLogsOfRun(features, results);
  return {
    features: features.length,
    scenarios: blocks.filter(({ kind }) => kind === 'scenario').length,
    steps: blocks.reduce((sum, { steps }) => sum + steps.length, 0),
    ...(withheldLogs ? { withheldLogs } : {}),
  };
}

/** For a feature that is embedded. */
export function publishedResultsOf(
  feature: Feature,
  all: FeatureResults,
  choices: Choices,
): FeatureResults {
  return publishedCases(resultsOfShown(feature, all), withLogs(choices));
}

function withLogs({ publish }: Choices): boolean {
  return publish?.includes('logs') ?? false;
}

export function publishedSuite(
  suite: LinkedSuite,
  shown: ShownParts & Pick<Choices, 'publish' | 'cwd'>,
  redaction = new Redaction(shown, suite.descriptions === 'markdown'),
): PublishedSuite {
  const { root, book, descriptions, dictionary } = suite;
  const file = ({ text, feature: whole, ...rest }: FeatureFile): FeatureFile => {
    if (!whole) return { ...rest, text: text && shownBrokenText(text, rest.source, shown) };
    const feature = redaction.block(whole, whole);
    return {
      ...rest,
      feature,
      // Only a source page asks for it.
      get text() {
        return text && shownText(text, feature, descriptions === 'markdown');
      },
    };
  };
  const folder = (whole: Folder): Folder => ({
    ...whole,
    features: whole.features.map(file),
    folders: whole.folders.map(folder),
    // A manifest has no comments, and its features are too many to copy for nothing.
    elsewhere:
      whole.elsewhere && !(shown.featureTags && shown.scenarioTags)
        ? { ...whole.elsewhere, features: whole.elsewhere.features.map(file) }
        : whole.elsewhere,
  });
  const whyWithheld = withholding(suite, shown);
  return { root: folder(root), book, descriptions, dictionary, whyWithheld };
}

/** Where runners keep step code, which counts even if no option names it. */
const USUAL_STEP_CODE =
  /(?:^|\/)(?:(?:steps|step_definitions|step_defs|support|bootstrap)\/.*\.(?:py|rb|[cm]?[jt]sx?|java|kt|cs|go|php|rs)|(?:environment|conftest)\.py)$/;

function withholding(
  suite: LinkedSuite,
  { publish, cwd }: Pick<Choices, 'publish' | 'cwd'>,
): PublishedSuite['whyWithheld'] {
  const hidden = hiddenPaths(suite);
  const code = new Set(suite.matches?.definitions.map(({ path }) => resolve(cwd, path)));
  return (file) => {
    if (hidden.some((each) => isInside(each, file))) {
      return 'belongs to what the tag filters hide, so it is left out';
    }
    const isCode = code.has(file) || USUAL_STEP_CODE.test(slashed(relative(suite.root.file, file)));
    return isCode && !publish?.includes('code')
      ? 'is step code, so it is left out without --publish code'
      : undefined;
  };
}

function ofShownCases(results: RunResults, suite: Suite): RunResults {
  if (suite.root === suite.unfiltered) return results;
  const shown = featuresOf(withOtherSites(suite.root));
  const cases = (all: RunResults['features']): RunResults['features'] =>
    new Map(
      shown
        .filter(({ source }) => all.has(source))
        .map((each) => [each.source, resultsOfShown(each, all.get(each.source))]),
    );
  const wholes = new Map(featuresOf(suite.unfiltered).map((each) => [each.source, each]));
  const definitions = shown.map((feature) => {
    const unsure = stepsOfHiddenRows(wholes.get(feature.source) ?? feature, feature);
    const lines = [...stepHolders(feature)].flatMap(({ block }) => block.steps.map((s) => s.line));
    const kept = lines.filter((line) => !unsure.has(line));
    return [feature.source, only(results.definitions.get(feature.source), kept)] as const;
  });
  const { history } = results;
  const runs = history?.runs.map((run) => ({ ...run, features: cases(run.features) })) ?? [];
  return {
    ...results,
    features: cases(results.features),
    definitions: new Map(definitions),
    history: history && { ...history, runs },
  };
}

/** A tag may itself be the secret, so a filter is quoted only if the pages show all its tags. */
function withShownFilter(results: RunResults, { root }: PublishedSuite): RunResults {
  const words = results.scope.tagFilter?.expression?.match(/[^\s()]+/g);
  if (!words) return results;
  const tags = featuresOf(withOtherSites(root))
    .flatMap(allBlocks)
    .flatMap((block) => block.tags);
  const shown = new Set(tags.map(({ name }) => withAt(name)));
  const isShown = words.every((word) => /^(?:and|or|not)$/.test(word) || shown.has(withAt(word)));
  return isShown ? results : { ...results, scope: { ...results.scope, tagFilter: {} } };
}

function resultsOfShown(feature: Feature, all: FeatureResults | undefined): FeatureResults {
  const parts = allBlocks(feature).flatMap((block) => [
    block,
    ...('rows' in block ? block.rows : []),
  ]);
  return only(all, [WHOLE_FEATURE, ...parts.map(({ line }) => line)]);
}

function only<Value>(
  byLine: ReadonlyMap<number, Value> | undefined,
  lines: readonly number[],
): Map<number, Value> {
  const wanted = new Set(lines);
  return new Map([...(byLine ?? [])].filter(([line]) => wanted.has(line)));
}

/** The lines of the steps that hidden Examples fill in. A report may name the code that they ran. */
function stepsOfHiddenRows(whole: Feature, shown: Feature): Set<number> {
  const lines = new Set(allBlocks(shown).map(({ line }) => line));
  const steps = [...scenariosOf(whole)]
    .filter(({ block }) => block.examples.some(({ line }) => !lines.has(line)))
    .flatMap((placed) => [...backgroundSteps(placed), ...placed.block.steps]);
  return new Set(steps.filter(({ text }) => text.includes('<')).map(({ line }) => line));
}

/** Only definitions that a shown step runs, or that are sure to serve no hidden one. */
function publishedMatches(
  { suite, excluded }: Known,
  redaction: Redaction,
): DefinitionMatches | undefined {
  const { matches: all, unfiltered } = suite;
  if (!all) return undefined;
  const isFiltered = hiddenPaths(suite).length > 0;
  // Hidden Examples may lead a shown step to other code.
  const shown = (isFiltered && suite.match?.(featuresOf(suite.root))) || all;
  const run = new Set([...shown.steps.values()].flatMap(({ definitions }) => definitions));
  const unseen = [...(isFiltered ? featureFiles(unfiltered) : []), ...excluded];
  const others = excluded.flatMap(({ feature }) => feature ?? []);
  const { unused } =
    (others.length > 0 && suite.match?.([...featuresOf(unfiltered), ...others])) || all;
  return {
    ...shown,
    steps: new Map([...shown.steps].map(([step, match]) => [redaction.stepFor(step), match])),
    unused: unseen.some(({ feature }) => !feature) ? [] : unused,
    unknown: all.unknown.filter(({ definition }) => unseen.length === 0 || run.has(definition)),
  };
}

function publishedCoverage(coverage: Coverage, redaction: Redaction): Coverage {
  return {
    ...coverage,
    requirements: coverage.requirements.map((each) => ({
      ...each,
      scenarios: each.scenarios.map((scenario) => ({
        ...redacted(scenario, redaction),
        examples: scenario.examples?.map((table) => redaction.block(table, scenario.feature)),
      })),
      features: each.features.map(({ feature, verdict }) => ({
        feature: redaction.block(feature, feature),
        verdict,
      })),
    })),
    unlisted: coverage.unlisted.flatMap((each) => {
      const feature = redaction.block(each.feature, each.feature);
      const isShown = allBlocks(feature).some(({ tags }) => tags.includes(each.tag));
      return isShown ? { ...each, feature } : [];
    }),
  };
}

function publishedChanges(comparison: Comparison, suite: Suite, redaction: Redaction): Comparison {
  const hiddenTags = (block: Block): string =>
    [block, ...('examples' in block ? block.examples : [])]
      .flatMap((each) => (redaction.showsTagsOf(each) ? [] : each.tags.map(({ name }) => name)))
      .sort()
      .join(' ');
  const change = ({ before, after, home, affects, ...rest }: Change): Change => ({
    ...rest,
    before: before && redacted(before, redaction),
    after: after && redacted(after, redaction),
    home: home && redaction.block(home, home),
    affects: affects.map((each) => redacted(each, redaction)),
    altersHiddenTags:
      before &&
      after &&
      (hiddenTags(before.block) !== hiddenTags(after.block) ||
        (rest.aspects.includes('inherited-tags') && !redaction.showsTagsOf(after.feature))),
  });
  const hidden = new Set(featureFiles(suite.unfiltered).map(({ source }) => source));
  for (const { source } of featureFiles(suite.root)) hidden.delete(source);
  return {
    ...comparison,
    changes: comparison.changes.map(change),
    uncompared: comparison.uncompared.filter(({ source }) => !hidden.has(source)),
  };
}

function redacted<Place extends Located>(place: Place, redaction: Redaction): Place {
  const { feature, rule, block } = place;
  return {
    ...place,
    feature: redaction.block(feature, feature),
    rule: rule && redaction.block(rule, feature),
    block: redaction.block(block, feature),
  };
}

function glossaryOf(
  { root }: PublishedSuite,
  matches: DefinitionMatches | undefined,
  results: RunResults | undefined,
  { glossaryExact: exact = false, groupStepGlossary: byType = false }: Choices,
): Glossary {
  const reported = results?.definitions;
  const glossary = buildGlossary(featuresOf(root), { exact, byType, matches, reported });
  return withUsesInOrder(glossary, featuresInOrder(root));
}

function readPreamble(
  { preamble: path, cwd, encoding }: Choices,
  report: Report,
): TextFile | undefined {
  if (!path) return undefined;
  const file = realPath(resolveTyped(cwd, path));
  const text = readText(file, path, report, encoding);
  return text === undefined ? undefined : { file, path, source: path, text };
}

/** Text comes only from files that the user named, never one that a report or a runner points at. */
function stepCodeOf(
  { root }: PublishedSuite,
  matches: DefinitionMatches | undefined,
  { cwd, encoding, publish }: Choices,
): Map<string, CodeFile> {
  const paths = new Set(matches?.definitions.map(({ path }) => path));
  return new Map(
    [...paths].map((path) => {
      const file = resolve(cwd, path);
      // The input may be a link, whose pages are named as it was typed.
      const source = root.holdsSuites
        ? slashed(relative(root.file, file))
        : isInside(root.file, file)
          ? slashed(join(root.name, relative(root.file, file)))
          : slashed(relative(dirname(resolve(cwd, root.path)), file));
      const isShown = publish?.includes('code') && !matches?.implied?.has(path);
      // Its problems were reported when its definitions were read.
      const text = isShown ? readText(file, path, () => {}, encoding) : undefined;
      return [path, { source, text }];
    }),
  );
}
