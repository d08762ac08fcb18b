/** The scenarios as a needs.json, for sphinx-needs' `needimport` and `needs_external_needs`. */

import type { Verdict } from '../markup/markup.js';
import { directive, type Lines, rawHtml } from '../markup/rst/blocks.js';
import { oneLine } from '../markup/rst/inline.js';
import type { RunResults } from '../results/results.js';
import { isProblem } from '../results/status.js';
import { ownStanding, standingOf } from '../results/totals.js';
import type { Block, Feature, Scenario } from '../suite/feature.js';
import { idsOf, usesOfIds } from '../suite/ids.js';
import { withOtherSites } from '../suite/members.js';
import { labelOf, nameKey, placedTarget, targetOf } from '../suite/names.js';
import { type PageNames, shortHash } from '../suite/page-names.js';
import { type FeatureFile, type Folder, featureFiles, featuresOf } from '../suite/suite.js';
import { type Placed, scenariosOf } from '../suite/walk.js';
import { append } from '../support/collections.js';
import { _ } from '../support/words.js';
import { placeOf } from './coverage.js';
import { tablesLabel } from './coverage-csv.js';
import { type Coverage, OWN_NEED_TAG } from './requirements.js';

/** Only `needimport`'s `:version:` option would ask for it. */
const VERSION = '1';

interface Need {
  readonly id: string;
  readonly title: string;
  readonly verdict?: Verdict;
  readonly links?: readonly string[];
  readonly content?: string;
  /** The file and line of its block. A need with no name has neither. */
  readonly source?: string;
  readonly line?: number;
}

export class Needs {
  private readonly needs: readonly Need[];
  /** The requirements' ids, by the place of the block that covers them. */
  private readonly links = new Map<string, string[]>();
  private readonly byPlace: ReadonlyMap<string, Need>;

  constructor(
    private readonly root: Folder,
    private readonly results: RunResults | undefined,
    private readonly coverage: Coverage | undefined,
  ) {
    for (const { requirement, scenarios, features } of coverage?.requirements ?? []) {
      const places = [
        ...features.map(({ feature }) => ({ feature, block: feature })),
        ...scenarios.flatMap(({ feature, block, examples }) =>
          (examples ?? [block]).map((part) => ({ feature, block: part })),
        ),
      ];
      for (const place of places) append(this.links, placeOf(place), requirement.id);
    }
    const features = featuresOf(withOtherSites(root));
    const uses = usesOfIds(features);
    const named = features.flatMap((feature) => [
      ...[...scenariosOf(feature)].flatMap((placed) => {
        const key = idsOf(placed.block).find((each) => uses.get(each)?.length === 1);
        return this.ofScenario(placed, needId(placed, key));
      }),
      ...this.ofHooks(feature),
    ]);
    this.byPlace = new Map(named.map((need) => [`${need.source}:${need.line}`, need]));
    this.needs = [...named, ...this.nameless(), ...this.unread()];
  }

  /** sphinx-needs links to `<docname>.html#<id>`, and no label of rST keeps its capitals. */
  anchorsIn({ source }: FeatureFile): (block: Block) => Lines {
    return ({ line }) => anchors([this.byPlace.get(`${source}:${line}`) ?? []].flat());
  }

  /** Those of a suite that is known by its manifest, for its page. */
  anchorsOfSite({ elsewhere }: Folder): Lines {
    if (!elsewhere) return [];
    const sources = new Set(elsewhere.features.map(({ source }) => source));
    return anchors(this.needs.filter(({ source }) => source && sources.has(source)));
  }

  /** Those of the needs with no name, for the page of results. */
  otherAnchors(): Lines {
    return anchors(this.needs.filter(({ source }) => !source));
  }

  /** Undefined where the list cannot be read, as every link to it would vanish. */
  json(names: PageNames, resultsPage = ''): object | undefined {
    if (this.coverage?.list.fault) return undefined;
    const pages = new Map(featureFiles(this.root).map((file) => [file.source, names.of(file)]));
    for (const suite of this.root.folders) {
      for (const { source } of suite.elsewhere?.features ?? []) pages.set(source, names.of(suite));
    }
    const needs = this.needs.map(({ id, title, verdict, links = [], content = '', source }) => {
      const need = {
        id,
        type: 'test',
        title: inert(nameKey(title)),
        status: verdict?.status,
        tags: [OWN_NEED_TAG, ...(['retried', 'manual'] as const).filter((mark) => verdict?.[mark])],
        links: links.toSorted(),
        content,
        // It goes into the address as it is.
        docname: (pages.get(source ?? '') ?? resultsPage).replace(/[%#? ]/g, encodeURIComponent),
      };
      return [id, need];
    });
    return {
      current_version: VERSION,
      versions: { [VERSION]: { needs: Object.fromEntries(needs) } },
    };
  }

  /** Examples that cover a requirement of their own are a need too, as only their rows count for it. */
  private ofScenario(placed: Placed<Scenario>, id: string): Need[] {
    const { feature, block } = placed;
    const content = contentOf(placed);
    const facts = (part: Scenario | Scenario['examples'][number]) => ({
      verdict: this.results && standingOf(part, this.results.features.get(feature.source)),
      links: this.links.get(placeOf({ feature, block: part })),
      source: feature.source,
      line: part.line,
      content,
    });
    const tables = block.examples.map((table) => ({
      id: `${id}__${hashOf(`${table.name}\n${table.occurrence}`, 6)}`,
      title: `${labelOf(block)}, ${tablesLabel([table])}`,
      ...facts(table),
    }));
    return [{ id, title: labelOf(block), ...facts(block) }, ...tables.filter(({ links }) => links)];
  }

  private ofHooks(feature: Feature): Need[] {
    const { source, line } = feature;
    const verdict = ownStanding(this.results?.features.get(source));
    if (!verdict) return [];
    const title = `${labelOf(feature)} (${_('outside its scenarios')})`;
    const links = this.links.get(placeOf({ feature, block: feature }));
    return [{ id: `SC__${hashOf(targetOf(feature))}`, title, verdict, links, source, line }];
  }

  /** For what the tag filters hide and did not plainly pass: a need for each requirement and result. */
  private nameless(): Need[] {
    const title = _('Left out by the tag filters');
    const needs = new Map<string, Need>();
    const add = (verdict: Verdict, links: string[]): void => {
      const id = `SC__${hashOf(JSON.stringify([links, verdict.status]))}`;
      needs.set(id, { id, title, verdict, links });
    };
    for (const { requirement, hidden } of this.coverage?.requirements ?? []) {
      for (const { verdict } of hidden)
        if (verdict && (verdict.status !== 'passed' || verdict.retried))
          add(verdict, [requirement.id]);
    }
    const isTold = [...needs.values()].some(({ verdict }) => verdict && isProblem(verdict.status));
    if (this.results?.scope.hiddenFailures && !isTold) add({ status: 'failed' }, []);
    return [...needs.values()];
  }

  /** A requirement that the coverage page cannot call passed must not have passed needs alone. */
  private unread(): Need[] {
    const links = (this.coverage?.requirements ?? [])
      .filter(({ state }) => state === 'unknown')
      .map(({ requirement }) => requirement.id);
    if (!this.results || links.length === 0) return [];
    const title = _('A feature that cannot be read may have scenarios for these requirements.');
    return [{ id: `SC__${hashOf('unread')}`, title, verdict: { status: 'not-run' }, links }];
  }
}

function anchors(needs: readonly Need[]): Lines {
  return needs.length > 0 ? rawHtml(needs.map(({ id }) => `<span id="${id}"></span>`)) : [];
}

function hashOf(text: string, length = 12): string {
  return shortHash(text, length).toUpperCase();
}

/** It fits the default `needs_id_regex`, and a hash keeps apart what that makes alike. */
function needId(placed: Placed, key: string | undefined): string {
  if (key === undefined) return `SC__${hashOf(placedTarget(placed))}`;
  const plain = key.replace(/[^a-z0-9]/g, '_');
  const isExact = /^[a-z0-9][a-z0-9-]+$/.test(key);
  return `SC_${isExact ? plain : `${plain}_${shortHash(key)}`}`.toUpperCase();
}

/** sphinx-needs would evaluate `[[…]]`, `<<…>>` and `<{…}>`. A word joiner stops it, and shows as nothing. */
function inert(text: string): string {
  return text.replace(/\[(?=\[)|<(?=[<{])/g, '$&\u2060');
}

function contentOf(placed: Placed<Scenario>): string {
  const steps = placed.block.steps.map(
    ({ keyword, spaced, text }) => `${keyword}${spaced ? ' ' : ''}${text}`,
  );
  const lines = [`# ${placeOf(placed)}`, ...steps].map(oneLine);
  return directive('code-block', 'text', {}, lines).join('\n');
}
