/** One part of a feature, as the feature's page shows it, inside blocks that only give context. */

import type { BlockView, Markup } from '../markup/markup.js';
import { joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { withheldLogsNote } from '../results/pages/evidence.js';
import { withheldLogsOf } from '../results/published.js';
import type { Block, Feature } from '../suite/feature.js';
import { withScenarios } from '../suite/filter.js';
import { outlineOf, type Part, pathTo } from '../suite/outline.js';
import type { FeatureFile } from '../suite/suite.js';
import { withParts } from '../suite/walk.js';
import type { FeatureExtras, FeatureWriter } from './feature-writer.js';

export interface Excerpt {
  /** With little more than the part, so that no other text is written, or warned about. */
  readonly file: FeatureFile;
  /** From the feature down to the part. */
  readonly path: readonly Part[];
  /** Examples of the feature itself, which an outline is shown with. */
  readonly sharedExamples: readonly Part[];
}

/** Undefined when the file has no such part. */
export function excerptOf(file: FeatureFile, part: Part): Excerpt | undefined {
  const whole = file.feature;
  const path = whole ? pathTo(part, outlineOf(whole, part.kind === 'step')) : [];
  if (!whole || path.length === 0) return undefined;
  if (part.kind === 'feature') return { file, path, sharedExamples: [] };

  const onPath = new Set(path.map(keyOf));
  // A background's results are those of the scenarios that it runs before.
  const narrowed = path.some(({ kind }) => kind === 'scenario')
    ? withScenarios(whole, ({ scenarios }) => scenarios.filter((each) => onPath.has(keyOf(each))))
    : undefined;
  const { rules, scenarios, examples } = narrowed ?? whole;
  const isOutline = [...scenarios, ...rules.flatMap((rule) => rule.scenarios)].some(
    (scenario) => scenario.outline && keyOf(scenario) === keyOf(part),
  );
  const feature: Feature = {
    ...withoutProse(narrowed ?? whole),
    rules: rules.map((rule) => (keyOf(rule) === keyOf(part) ? rule : withoutProse(rule))),
  };
  return { file: { ...file, feature }, path, sharedExamples: isOutline ? examples : [] };
}

/** The excerpt's file with the part and nothing else, but for the titles and tags above it. */
export function partAlone(
  { file, path, sharedExamples }: Excerpt,
  withBackgrounds: boolean,
): FeatureFile {
  const wanted = new Set([...path, ...sharedExamples].map(keyOf));
  const last = path.at(-1);
  const isWhole = (part: Part): boolean =>
    [last, ...sharedExamples].some((each) => each && keyOf(each) === keyOf(part));
  const visit = <Kind extends Block>(block: Kind): Kind | undefined => {
    if (isWhole(block)) return block;
    if (!wanted.has(keyOf(block))) {
      const isIntegrated =
        block.kind === 'background' && withBackgrounds && last?.kind !== 'examples';
      return isIntegrated ? withoutProse(block) : undefined;
    }
    const steps = 'steps' in block && {
      steps: block.steps.filter(({ line }) => isWhole({ kind: 'step', line })),
    };
    return { ...withoutProse(withParts(block, visit)), ...steps };
  };
  return { ...file, feature: file.feature && visit(file.feature) };
}

export function writeExcerpt(
  excerpt: Excerpt,
  writer: FeatureWriter,
  extras: FeatureExtras,
): Lines {
  const { file, path, sharedExamples } = excerpt;
  const markup = writer.newMarkup();
  const written = new Map<string, Lines>();
  const views = new Map<string, BlockView>();
  let tagNotes: Lines = [];
  const keep = (part: Part, lines: Lines): Lines => {
    written.set(keyOf(part), lines);
    return lines;
  };
  const recording: Pick<Markup, 'block' | 'step' | 'tagNotes'> = {
    block: (view, body) => {
      views.set(keyOf(view.block), view);
      return keep(view.block, markup.block(view, body));
    },
    step: (step, ...rest) => keep({ kind: 'step', line: step.line }, markup.step(step, ...rest)),
    tagNotes: (tags) => {
      tagNotes = markup.tagNotes(tags);
      return tagNotes;
    },
  };
  writer.feature(file, Object.assign(Object.create(markup), recording), extras);

  const linesOf = (part: Part | undefined): Lines => (part && written.get(keyOf(part))) ?? [];
  const ancestors = path.slice(0, -1).flatMap((part) => views.get(keyOf(part)) ?? []);
  // A whole feature says this itself.
  const withheld = withheldLogsNote(
    ancestors.length > 0 ? withheldLogsIn(excerpt, extras.results) : 0,
  );
  return ancestors.reduceRight<Lines>(
    (inner, view) => {
      const before =
        view.block.kind === 'feature' ? [tagNotes, ...sharedExamples.map(linesOf)] : [];
      const options = { ...view.options, 'context-only': true };
      return markup.block({ ...view, options }, joinBlocks([...before, inner]));
    },
    joinBlocks([linesOf(path.at(-1)), withheld]),
  );
}

/** How many logs are not published of the scenarios that the excerpt shows whole. */
export function withheldLogsIn({ file, path }: Excerpt, results: FeatureExtras['results']): number {
  const part = path.at(-1);
  if (!file.feature || !part) return 0;
  const shown = withScenarios(file.feature, (holder) =>
    holder.scenarios.filter(
      (each) => part.kind === 'feature' || [holder, each].map(keyOf).includes(keyOf(part)),
    ),
  );
  return shown ? withheldLogsOf(shown, results) : 0;
}

function keyOf({ kind, line }: Part): string {
  return `${kind} ${line}`;
}

function withoutProse<Holder extends Block>(holder: Holder): Holder {
  return { ...holder, description: undefined, comments: [], commentsBefore: [], commentsAfter: [] };
}
