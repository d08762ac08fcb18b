/** Gathers all that a run knows of a suite, before anything is chosen for the pages. */

import type { Comparison } from '../changes/changes.js';
import { fingerprintsOf } from '../changes/fingerprint.js';
import { loadCoverage } from '../requirements/load.js';
import type { Coverage } from '../requirements/requirements.js';
import { excludedFiles } from '../results/formats/excluded-files.js';
import { loadResults } from '../results/load.js';
import type { RunResults } from '../results/results.js';
import type { LinkedSuite } from '../steps/link.js';
import { findLinks, type LinkOptions } from '../suite/find-links.js';
import type { Links } from '../suite/links.js';
import type { NotInput, SuiteOptions } from '../suite/load.js';
import { ownSettings, withOtherSites } from '../suite/members.js';
import { reportShownTwins } from '../suite/missed-tags.js';
import { type FeatureFile, featureFiles, featuresOf, type Suite } from '../suite/suite.js';
import type { Report } from '../support/diagnostic.js';
import { catalogLanguage, catalogLanguages, inLanguage } from '../support/words.js';

/** It holds what must stay hidden, so no writer sees it. */
export interface Known {
  readonly suite: LinkedSuite;
  /** The files that patterns leave out, where step code may serve them. */
  readonly excluded: readonly FeatureFile[];
  readonly links: Links;
  readonly results?: RunResults;
  readonly coverage?: Coverage;
  readonly changes?: Comparison;
}

type KnownOptions = SuiteOptions &
  LinkOptions &
  Parameters<typeof loadResults>[1] &
  Parameters<typeof loadCoverage>[2] & { readonly since?: string };

interface Surroundings {
  readonly language?: string;
  /** A folder for the reports' attachments. Without it, no report is read. */
  readonly attachments?: string;
  readonly notInput: NotInput;
}

export async function loadKnown(
  suite: LinkedSuite,
  settings: KnownOptions,
  { language, attachments, notInput }: Surroundings,
  report: Report,
): Promise<Known> {
  await reportShownTwins(settings, featuresOf(withOtherSites(suite.root)), report);
  const loaded = attachments
    ? await inLanguage(language, () =>
        loadResults(suite, settings, attachments, report, fingerprintsOf),
      )
    : undefined;
  // Manifests may all come from sites that show no results.
  const results = loaded?.suites?.length === 0 ? undefined : loaded;
  const links = await findLinks(suite.root, settings, report);
  const coverage = await loadCoverage(suite, results, settings, report);
  const excluded = suite.matches ? await excludedFrom(suite, settings) : [];
  if (settings.since === undefined) return { suite, excluded, links, results, coverage };
  const { changesSince } = await import('../changes/load-version.js');
  const changes = await changesSince(settings.since, suite, settings, notInput, report);
  return { suite, excluded, links, results, coverage, changes };
}

async function excludedFrom(suite: Suite, settings: KnownOptions): Promise<FeatureFile[]> {
  if (!suite.members) {
    const read = new Set(featureFiles(suite.unfiltered).map(({ file }) => file));
    return excludedFiles(suite.unfiltered, settings.input, read, settings);
  }
  const withCode = suite.members.filter(({ member }) => member.stepDefinitions?.length);
  const each = withCode.map((own) => excludedFrom(own, ownSettings(settings, own.member)));
  return (await Promise.all(each)).flat();
}

/** An input with no features is a mistake, and must not empty the output folder. */
export function hasFeatures({ root, unfiltered }: Suite, report: Report): boolean {
  const { path } = root;
  if (featureFiles(withOtherSites(unfiltered)).length === 0) {
    const hint = 'feature files end in .feature, .feature.md or .bddoc; nothing was changed';
    report({ path, severity: 'error', message: 'no features were found here', hint });
    return false;
  }
  if (featureFiles(withOtherSites(root)).length === 0) {
    report({ path, severity: 'warning', message: 'the tag filters leave no scenario' });
  }
  return true;
}

/** The language of our own words. Unless one is asked for, a book follows its features. */
export function pageLanguage(
  { docLanguage, isBook }: { readonly docLanguage?: string; readonly isBook: boolean },
  { root: { path } }: Suite,
  featureLanguage: string,
  report: Report,
): string | undefined {
  if (!docLanguage) return isBook ? featureLanguage : undefined;
  if (catalogLanguage(docLanguage) === 'en' && !/^en(?:$|[-_])/i.test(docLanguage)) {
    const message = `gherkindoc has no words in "${docLanguage}", so its own words are in English`;
    const hint = `--doc-language takes ${catalogLanguages().join(', ')}`;
    report({ path, severity: 'warning', message, hint });
  }
  return docLanguage;
}
