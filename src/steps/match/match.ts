import type { Feature, StepType } from '../../suite/feature.js';
import type { StepUse } from '../../suite/walk.js';
import { usesOf } from '../../suite/walk.js';
import { append, best } from '../../support/collections.js';
import type { Report } from '../../support/diagnostic.js';
import {
  type DefinitionMatches,
  type Gap,
  HOLE,
  type Runner,
  type StepCode,
  type StepDefinition,
  type StepMatch,
} from '../definitions.js';
import { fixedEnds, mayMatch } from './fixed-ends.js';
import { reportGaps } from './gaps.js';
import { matchedTexts } from './matched-texts.js';
import { OldReleases } from './old-releases.js';
import { oncePerPlace, unusedAmong } from './places.js';
import { isNeverRun, runTexts } from './run-texts.js';
import { Unloaded, withKeptRuns } from './runs.js';
import { inScope, narrowestInScope } from './scopes.js';

/** What the steps of a suite are matched against, and what is noted on the way. */
interface Matching {
  readonly runners: readonly Runner[];
  readonly gaps: readonly Gap[];
  readonly implied: ReadonlySet<string>;
  /** The definitions that match each text. */
  readonly sure: Map<string, StepDefinition[]>;
  readonly possible: Map<string, StepDefinition[]>;
  readonly old: OldReleases;
  readonly leftOut: Unloaded;
  readonly used: Set<StepDefinition>;
  /** The steps with no definition that each gap may account for. */
  readonly excused: Map<Gap, StepUse[]>;
  readonly report: Report;
}

/** Finds the definition that each step's runner would take. Unknown definitions are reported. */
export function matchDefinitions(
  features: readonly Feature[],
  { definitions, runners: allRunners, gaps, implied = new Set() }: StepCode,
  report: Report,
): DefinitionMatches {
  const names = new Set(definitions.map(({ runner }) => runner));
  const runners = allRunners.filter(({ name }) => names.has(name)).map(withKeptRuns);
  const fillsBackgrounds = runners.some((runner) => runner.fillsBackgrounds);
  const oldReaders = runners.filter((runner) => runner.oldName).map(({ name }) => name);
  const runs = usesOf(features).map((use) => {
    const { step } = use;
    const old = runners.find(({ oldName }) => oldName && oldName.of(step) !== step.text)?.oldName;
    const texts = runTexts(use, fillsBackgrounds);
    const oldTexts = old ? runTexts(use, fillsBackgrounds, old.of(step)) : [];
    return { use, texts, oldTexts, isOld: old?.isSure(step) ?? false };
  });
  const nested = [...new Set(definitions.map(({ nestedSteps }) => nestedSteps ?? []))].flat();
  const allTexts = [...new Set([...runs.flatMap(({ texts }) => texts), ...nested])];
  const whole = allTexts.filter((text) => !text.includes(HOLE));
  const withOldNames = [...new Set([...whole, ...runs.flatMap(({ oldTexts }) => oldTexts)])].filter(
    (text) => !text.includes(HOLE),
  );
  const partial = allTexts.filter((text) => text.includes(HOLE));

  const sure = new Map<string, StepDefinition[]>();
  const possible = new Map<string, StepDefinition[]>();
  const unknown = new Map<StepDefinition, string>();
  for (const definition of definitions) {
    const matched = matchedTexts(
      definition,
      oldReaders.includes(definition.runner) ? withOldNames : whole,
    );
    for (const text of matched.sure) append(sure, text, definition);
    for (const text of matched.possible) append(possible, text, definition);
    if (matched.unknown) unknown.set(definition, matched.unknown);
  }
  // Code that was not given matters only where it may define a step that nothing else does.
  const needed = new Set([...possible].flatMap(([text, all]) => (sure.has(text) ? [] : all)));
  for (const each of unknown.keys())
    if (implied.has(each.path) && !needed.has(each)) unknown.delete(each);
  for (const [{ path, line, column }, reason] of oncePerPlace(unknown)) {
    const message = `this step definition is unknown: ${reason}`;
    const hint = 'steps that it might match are not reported as undefined';
    report({ path, line, column, severity: 'warning', rule: 'unknown-definition', message, hint });
  }

  const isKnown = (text: string): boolean => sure.has(text) || possible.has(text);
  const lookUps = runs.map(({ use, texts, oldTexts, isOld }) => {
    const needsOld = !texts.some((text) => sure.has(text)) && oldTexts.some(isKnown);
    return { use, texts: isOld || needsOld ? oldTexts : texts };
  });
  const lost = lookUps.flatMap(({ use, texts }) =>
    texts
      .filter((text) =>
        runners.every((runner) => serving(sure.get(text), runner, use).length === 0),
      )
      .flatMap((text) => (text.includes(HOLE) ? [] : { use, text })),
  );
  const old = new OldReleases(runners, definitions, lost);
  const used = new Set(nested.flatMap((text) => sure.get(text) ?? []));
  const matching: Matching = {
    runners,
    gaps,
    implied,
    sure,
    possible,
    old,
    leftOut: new Unloaded(),
    used,
    excused: new Map(),
    report,
  };
  const steps = new Map(
    lookUps.map(({ use, texts }) => [use.step, matchStep(use, texts, matching)]),
  );
  old.reportDoubts(report);
  matching.leftOut.report(report);
  reportGaps(gaps, matching.excused, report);
  const mayBeUsed = (definition: StepDefinition): boolean =>
    used.has(definition) ||
    unknown.has(definition) ||
    definition.readings.map(fixedEnds).some((ends) => partial.some((text) => mayMatch(ends, text)));
  const linked = new Set([...steps.values()].flatMap((match) => match.definitions));
  const given = definitions.filter(({ path }) => !implied.has(path));
  return {
    definitions: definitions.filter((each) => !implied.has(each.path) || linked.has(each)),
    steps,
    implied,
    refusals: runners.flatMap((runner) => runner.refusals?.(features) ?? []),
    unused: unusedAmong(given, mayBeUsed),
    unknown: Array.from(unknown, ([definition, reason]) => ({ definition, reason })),
  };
}

/** The definitions of one runner that are for this kind of step, and in scope. */
function fitting(
  all: readonly StepDefinition[] | undefined,
  runner: Runner,
  { step, holder }: StepUse,
): StepDefinition[] {
  const isOfType = (type: StepType): boolean =>
    type === (runner.typeOf ? (runner.typeOf(step, holder) ?? type) : step.type);
  return (all ?? []).filter(
    (each) =>
      each.runner === runner.name && (!each.type || isOfType(each.type)) && inScope(each, holder),
  );
}

/** Those of them that it loads. */
function serving(
  all: readonly StepDefinition[] | undefined,
  runner: Runner,
  use: StepUse,
): StepDefinition[] {
  const runs = (all && runner.runsOf?.(use.holder)) ?? [];
  return fitting(all, runner, use)
    .filter((each) => runner.sees?.(each, use.holder) ?? true)
    .filter((each) => runs.length === 0 || runs.some((run) => run.loads(each)));
}

function matchStep(use: StepUse, texts: readonly string[], matching: Matching): StepMatch {
  const { runners, gaps, implied, sure, possible, old, leftOut, used, excused, report } = matching;
  const { step, holder } = use;
  const groupsAmong = (
    found: (runner: Runner) => readonly StepDefinition[] | undefined,
  ): { runner: Runner; group: StepDefinition[] }[] =>
    runners.flatMap((runner) =>
      narrowestInScope(serving(found(runner), runner, use), holder).map((group) => ({
        runner,
        group,
      })),
    );
  const taken = new Set<StepDefinition>();
  const undefinedTexts: string[] = [];
  let unknown = false;
  let rivals: readonly StepDefinition[] | undefined;
  for (const text of texts) {
    const current = groupsAmong(() => sure.get(text));
    const groups =
      current.length > 0
        ? current
        : groupsAmong((runner) => old.matching('sure', runner, use, text));
    for (const { runner, group } of groups) {
      if (groups !== current) old.noteServed(runner, use);
      const narrowed = runner.narrow?.(group, holder.feature, step, text) ?? group;
      if (narrowed.length === 0) {
        unknown = true;
        for (const each of group) used.add(each);
      }
      const left = runner.rank
        ? narrowed
        : best(narrowed, ({ path }) => Number(!implied.has(path)));
      const order = (left.length > 1 && runner.rank?.(left, holder.feature)) || left;
      const winners = runner.rank ? order.slice(0, 1) : order;
      const clashing = winners.filter((a) =>
        winners.some(
          (b) => a !== b && (a.path === b.path || (runner.loadsBoth?.(a.path, b.path) ?? true)),
        ),
      );
      if (clashing.length > 0) rivals ??= clashing;
      for (const winner of winners) taken.add(winner);
      // Imports can reorder files, so only a better match in its own file rules a definition out.
      for (const each of order) {
        if (winners.includes(each) || order.find(({ path }) => path === each.path) === each)
          used.add(each);
      }
    }
    let isLeftOut = false;
    for (const runner of runners) {
      const runs = runner.runsOf?.(holder) ?? [];
      if (runs.length === 0) continue;
      const matches = fitting(
        [...(sure.get(text) ?? []), ...(possible.get(text) ?? [])],
        runner,
        use,
      );
      leftOut.note(runs, matches, use);
      isLeftOut ||= matches.length > 0;
      if (groups.length === 0) for (const each of matches) used.add(each);
    }
    if (groups.length > 0) continue;
    const mayBeDefined =
      isLeftOut ||
      isNeverRun(use) ||
      text.includes(HOLE) ||
      groupsAmong(() => possible.get(text)).length > 0 ||
      groupsAmong((runner) => old.matching('possible', runner, use, text)).length > 0;
    const open = (mayBeDefined ? [] : gaps).filter(
      ({ covers, features }) =>
        (features?.has(holder.feature.path) ?? true) && (covers?.(text) ?? true),
    );
    for (const runner of mayBeDefined ? [] : runners) {
      for (const unseen of fitting(sure.get(text), runner, use)) {
        const doubt = runner.doubtAbout?.(unseen);
        if (!doubt) continue;
        open.push(doubt);
        used.add(unseen);
      }
    }
    for (const gap of open) append(excused, gap, use);
    if (mayBeDefined || open.length > 0) unknown = true;
    else undefinedTexts.push(text);
  }
  if (rivals) reportAmbiguity(use, rivals, report);
  const [unloaded] = runners.flatMap((runner) =>
    fitting(sure.get(undefinedTexts[0] ?? HOLE), runner, use),
  );
  return { definitions: [...taken], undefinedTexts, unknown, ...(unloaded && { unloaded }) };
}

function reportAmbiguity(
  { step, holder }: StepUse,
  rivals: readonly StepDefinition[],
  report: Report,
): void {
  const places = rivals.map(({ path, line }) => `${path}:${line}`).join(', ');
  report({
    path: holder.feature.path,
    line: step.line,
    column: step.column,
    severity: 'warning',
    rule: 'ambiguous-step',
    message: `this step is ambiguous: it matches ${places}`,
  });
}
