import type { Feature, Step } from '../../suite/feature.js';
import type { StepUse } from '../../suite/walk.js';
import { usesOf } from '../../suite/walk.js';
import { append, best } from '../../support/collections.js';
import type { Report } from '../../support/diagnostic.js';
import { count } from '../../support/text.js';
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
import { oncePerPlace, unusedAmong } from './places.js';
import { runTexts } from './run-texts.js';
import { inScope, narrowestInScope } from './scopes.js';

/** What the steps of a suite are matched against, and what is noted on the way. */
interface Matching {
  readonly runners: readonly Runner[];
  readonly gaps: readonly Gap[];
  readonly implied: ReadonlySet<string>;
  /** The definitions that match each text. */
  readonly sure: Map<string, StepDefinition[]>;
  readonly possible: Map<string, StepDefinition[]>;
  /** The same as `sure`, by their `oldReadings`. */
  readonly once: Map<string, StepDefinition[]>;
  /** The steps that only an old release of a runner finds. */
  readonly outdated: Map<Runner, StepUse[]>;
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
  const runners = allRunners.filter(({ name }) => names.has(name));
  const fillsBackgrounds = runners.some((runner) => runner.fillsBackgrounds);
  const oldReaders = runners.filter((runner) => runner.oldRelease).map(({ name }) => name);
  const runs = usesOf(features).map((use) => {
    const { step } = use;
    const old = runners.find(
      ({ oldRelease }) => oldRelease && oldRelease.nameOf(step) !== step.text,
    )?.oldRelease;
    const texts = runTexts(use, fillsBackgrounds);
    const oldTexts = old ? runTexts(use, fillsBackgrounds, old.nameOf(step)) : [];
    return { use, texts, oldTexts, isOld: old?.runs(step) ?? false };
  });
  const nested = [...new Set(definitions.map(({ nestedSteps }) => nestedSteps ?? []))].flat();
  const allTexts = [...new Set([...runs.flatMap(({ texts }) => texts), ...nested])];
  const whole = allTexts.filter((text) => !text.includes(HOLE));
  const withOldNames = [...new Set([...whole, ...runs.flatMap(({ oldTexts }) => oldTexts)])].filter(
    (text) => !text.includes(HOLE),
  );
  const partial = allTexts.filter((text) => text.includes(HOLE));

  const used = new Set<StepDefinition>();
  const matching: Matching = {
    runners,
    gaps,
    implied,
    sure: new Map(),
    possible: new Map(),
    once: new Map(),
    outdated: new Map(),
    used,
    excused: new Map(),
    report,
  };
  const unknown = new Map<StepDefinition, string>();
  for (const definition of definitions) {
    const matched = matchedTexts(
      definition,
      oldReaders.includes(definition.runner) ? withOldNames : whole,
    );
    for (const text of matched.sure) append(matching.sure, text, definition);
    for (const text of matched.possible) append(matching.possible, text, definition);
    if (matched.unknown) unknown.set(definition, matched.unknown);
    if (!definition.oldReadings) continue;
    const old = matchedTexts({ ...definition, readings: definition.oldReadings }, withOldNames);
    for (const text of old.sure) append(matching.once, text, definition);
    for (const text of old.possible) append(matching.possible, text, definition);
  }
  for (const [{ path, line, column }, reason] of oncePerPlace(unknown)) {
    const message = `this step definition is unknown: ${reason}`;
    const hint = 'steps that it might match are not reported as undefined';
    report({ path, line, column, severity: 'warning', rule: 'unknown-definition', message, hint });
  }

  for (const text of nested) for (const each of matching.sure.get(text) ?? []) used.add(each);
  const steps = new Map<Step, StepMatch>();
  const isKnown = (text: string): boolean =>
    [matching.sure, matching.possible, matching.once].some((known) => known.has(text));
  for (const { use, texts, oldTexts, isOld } of runs) {
    const needsOld = !texts.some((text) => matching.sure.has(text)) && oldTexts.some(isKnown);
    const isRenamed = isOld || needsOld;
    steps.set(use.step, matchStep(use, isRenamed ? oldTexts : texts, isRenamed, matching));
  }
  for (const [runner, uses] of matching.outdated) reportOldRelease(runner, uses, report);
  reportGaps(matching.excused, report);
  const mayBeUsed = (definition: StepDefinition): boolean =>
    used.has(definition) ||
    unknown.has(definition) ||
    definition.readings.map(fixedEnds).some((ends) => partial.some((text) => mayMatch(ends, text)));
  const linked = new Set([...steps.values()].flatMap((match) => match.definitions));
  const given = definitions.filter(({ path }) => !implied.has(path));
  return {
    definitions: definitions.filter((each) => !implied.has(each.path) || linked.has(each)),
    steps,
    refusals: runners.flatMap((runner) => runner.refusals?.(features) ?? []),
    unused: unusedAmong(given, mayBeUsed),
    unknown: Array.from(unknown, ([definition, reason]) => ({ definition, reason })),
  };
}

function matchStep(
  use: StepUse,
  texts: readonly string[],
  isRenamed: boolean,
  matching: Matching,
): StepMatch {
  const { runners, gaps, implied, sure, possible, once, outdated, used, excused, report } =
    matching;
  const { step, holder } = use;
  const fitting = (all: readonly StepDefinition[] = [], runner: Runner): StepDefinition[] =>
    all.filter(
      (each) =>
        each.runner === runner.name &&
        (!each.type || each.type === (runner.typeOf?.(step, holder) ?? step.type)) &&
        inScope(each, holder),
    );
  const serving = (all: readonly StepDefinition[] | undefined, runner: Runner): StepDefinition[] =>
    fitting(all, runner).filter((each) => runner.sees?.(each, holder) ?? true);
  const groupsAmong = (
    all?: readonly StepDefinition[],
  ): { runner: Runner; group: StepDefinition[] }[] =>
    runners.flatMap((runner) =>
      narrowestInScope(serving(all, runner), holder).map((group) => ({ runner, group })),
    );
  const taken = new Set<StepDefinition>();
  const undefinedTexts: string[] = [];
  let unknown = false;
  let rivals: readonly StepDefinition[] | undefined;
  for (const text of texts) {
    const current = groupsAmong(sure.get(text));
    const groups = current.length > 0 ? current : groupsAmong(once.get(text));
    for (const { runner, group } of groups) {
      if (isRenamed || groups !== current) append(outdated, runner, use);
      const narrowed = runner.narrow?.(group, holder.feature, step, text) ?? group;
      const left = best(narrowed, ({ path }) => Number(!implied.has(path)));
      const order = (left.length > 1 && runner.rank?.(left, holder.feature)) || left;
      const winners = runner.rank ? order.slice(0, 1) : order;
      const clashing = winners.filter((a) =>
        winners.some((b) => a !== b && (!runner.loadsBySuite || a.path === b.path)),
      );
      if (clashing.length > 0) rivals ??= clashing;
      for (const winner of winners) taken.add(winner);
      // Imports can reorder files, so only a better match in its own file rules a definition out.
      for (const each of order) {
        if (winners.includes(each) || order.find(({ path }) => path === each.path) === each)
          used.add(each);
      }
    }
    if (groups.length > 0) continue;
    const mayBeDefined =
      text.includes(HOLE) ||
      runners.some((runner) => serving(possible.get(text), runner).length > 0);
    const open = mayBeDefined ? [] : gaps.filter(({ covers }) => covers?.test(text) ?? true);
    for (const gap of open) append(excused, gap, use);
    if (mayBeDefined || open.length > 0) unknown = true;
    else undefinedTexts.push(text);
  }
  if (rivals) reportAmbiguity(use, rivals, report);
  const [unloaded] = runners.flatMap((runner) =>
    fitting(sure.get(undefinedTexts[0] ?? HOLE), runner),
  );
  return { definitions: [...taken], undefinedTexts, unknown, ...(unloaded && { unloaded }) };
}

function reportOldRelease({ oldRelease }: Runner, uses: readonly StepUse[], report: Report): void {
  const [first] = uses;
  if (!first || !oldRelease?.doubt) return;
  const { release, hint } = oldRelease.doubt;
  report({
    path: first.holder.feature.path,
    line: first.step.line,
    column: first.step.column,
    severity: 'warning',
    rule: 'old-dialect',
    message: `only ${release} finds a definition for ${count(new Set(uses).size, 'step')}, the first of them here`,
    hint,
  });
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
